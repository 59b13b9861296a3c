"""This package's exceptions."""


class PathwidthError(Exception):
    """The base of this package's errors."""


class InputError(PathwidthError, ValueError):
    """A file or an option cannot be used. The message names the file, the line and the cause."""


class OutputError(PathwidthError, OSError):
    """A result cannot be written."""


class NotProvedError(PathwidthError):
    """The exact width was asked of a result that has only bounds."""


class InternalError(PathwidthError):
    """The checker or the SAT cross-check disagrees with the solver. The message names the evidence file."""


class RejectedCertificate(InputError):
    """A certificate was given that the checker rejects."""


def missing_extra(feature: str, extra: str) -> InputError:
    return InputError(f"{feature} needs the extra {extra!r}: in a clone, run pip install '.[{extra}]'")
