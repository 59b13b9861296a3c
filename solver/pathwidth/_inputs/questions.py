"""A file that has several readings is refused with a question: each reading, and the options that pick it.

The options are data, not words in a message, so that they can be tried before they are suggested.
"""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from pathwidth._inputs.faults import Fault
from pathwidth._inputs.options import ReadOptions

T = TypeVar("T")
Options = TypeVar("Options", bound=ReadOptions)


class Choice:
    """One reading: what it means, and the fields of `ReadOptions` that pick it."""

    def __init__(self, meaning: str = "", **options: Any) -> None:
        self.meaning = meaning
        self.options = options

    def __str__(self) -> str:
        flags = " ".join(_flag(name, value) for name, value in self.options.items())
        return f"{flags} ({self.meaning})" if self.meaning else flags

    def as_keywords(self) -> str:
        """Spell the choice for a call in Python."""
        keywords = ", ".join(f"{name}={value!r}" for name, value in self.options.items())
        return f"{keywords} ({self.meaning})" if self.meaning else keywords


class Question(Fault):
    """`otherwise` is advice for the case that none of the choices is what the user means."""

    def __init__(self, line: int | None, cause: str, choices: Sequence[Choice], otherwise: str = "") -> None:
        parts = (cause, f"use {' or '.join(map(str, choices))}" if choices else "", otherwise)
        super().__init__(line, "; ".join(filter(None, parts)))
        self.cause = cause
        self.choices = choices
        self.otherwise = otherwise


def read_or_ask(read: Callable[[Options], T], options: Options) -> T:
    """Call `read`. If it raises a question, leave out the choices under which the file cannot be read."""
    try:
        return read(options)
    except Question as question:
        faults = [_fault_under(choice, read, [options]) for choice in question.choices]
        working = [choice for choice, fault in zip(question.choices, faults, strict=True) if fault is None]
        if faults and not working and not question.otherwise:
            raise next(filter(None, faults)) from None
        raise Question(question.line, question.cause, working, question.otherwise) from None


def _fault_under(choice: Choice, read: Callable[[Options], object], tried: list[Options]) -> Fault | None:
    """Return the fault that stops the reading after this choice, however further questions are answered.

    `tried` holds the options of each reading that led here, since two questions may point to each other.
    """
    chosen = replace(tried[-1], **choice.options)
    if chosen in tried:
        return Fault(None, f"{choice} does not apply to this file")
    try:
        read(chosen)
    except Question as question:
        fault: Fault | None = question
        for further in question.choices:
            if (fault := _fault_under(further, read, [*tried, chosen])) is None:
                break
        return fault
    except Fault as error:
        return error
    return None


def _flag(name: str, value: object) -> str:
    """Spell an option for a shell."""
    flag = name.replace("_", "-")
    if isinstance(value, bool):
        return f"--{flag}" if value else f"--no-{flag}"
    if isinstance(value, list):
        return " ".join(_flag(name, item) for item in value)
    text = str(value)
    # After a space, a value that starts with a hyphen would be taken for an option.
    return f"--{flag}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}"
