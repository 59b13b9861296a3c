"""Wording that several modules share."""

from collections.abc import Sequence

_LONGEST_COMPARED = 60  # characters of a name, in the search for one that looks alike


def counted(count: int, singular: str, plural: str = "") -> str:
    """A number with its noun, such as "1 file" or "2 files". Give the `plural` if it is irregular."""
    if count == 1:
        return f"1 {singular}"
    return f"{count} {plural or singular + 's'}"


def near_miss(vertex: str, names: Sequence[str]) -> str:
    """A remark on any of `names` that differs from `vertex` only in case or in Unicode form, or else ""."""
    from unicodedata import normalize  # imported late, for a quicker start

    wanted = normalize("NFKC", vertex[:_LONGEST_COMPARED]).casefold()
    for other in names:
        if len(other) <= _LONGEST_COMPARED and normalize("NFKC", other).casefold() == wanted:
            return f" (spelled {vertex[:_LONGEST_COMPARED]!a}, where the certificate has {other!a})"
    return ""
