"""Wording that several modules share."""


def counted(count: int, singular: str, plural: str = "") -> str:
    """A number with its noun, such as "1 file" or "2 files". Give the `plural` if it is irregular."""
    if count == 1:
        return f"1 {singular}"
    return f"{count} {plural or singular + 's'}"
