"""The exceptions of the public API."""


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
