"""A safe walk through the elements of an XML file, by expat."""

import re
from abc import ABC, abstractmethod
from typing import NoReturn
from xml.parsers import expat

from pathwidth._inputs.faults import MOST_NESTING, NO_ENTITIES, Fault, quote, require_within

_EXTERNAL_DTD = re.compile(
    r"""(<!DOCTYPE\s++[\w:]++)(\s++(?:SYSTEM|PUBLIC)(?:\s++(?:"[^"]*+"|'[^']*+'))++)"""
)


class XmlWalk(ABC):
    """A streaming XML parser whose subclasses handle the start and end of each element.

    Tags lose their namespace prefix, and tags and attribute names are put in lower case. Entities are
    refused, since they can expand without bound.
    """

    def __init__(self, root: str) -> None:
        self._root = root
        self._skipped_lines = 0
        self.open: list[str] = []
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda _: self.end(self.open.pop())
        self.parser.EntityDeclHandler = lambda *_: self.refuse(NO_ENTITIES)

    @abstractmethod
    def start(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        """Handle the start of an element below the root. It is the last entry of `open`."""

    @abstractmethod
    def end(self, tag: str) -> None:
        """Handle the end of an element, which has already been removed from `open`."""

    def walk(self, text: str) -> None:
        body = text.lstrip()
        self._skipped_lines = text.count("\n", 0, len(text) - len(body))
        # Given an external DTD, expat would silently drop undefined entities from names.
        body = _EXTERNAL_DTD.sub(lambda found: found[1] + "\n" * found[2].count("\n"), body, 1)
        try:
            self.parser.Parse(body.encode(errors="replace"), True)
        except expat.ExpatError as error:
            cut = "; is the file cut off?" if self.open else ""
            raise Fault(self.line, f"malformed XML: {expat.ErrorString(error.code)}{cut}") from None

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self._skipped_lines

    def refuse(self, cause: str) -> NoReturn:
        raise Fault(self.line, cause)

    def required(self, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            self.refuse(f"the <{self.open[-1]}> has no {name}")
        return attributes[name]

    def _start(self, tag: str, written: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        self.open.append(tag)
        require_within(self.line, len(self.open), MOST_NESTING, "levels of nesting")
        if len(self.open) > 1:
            self.start(tag, self.open[-2], {name.lower(): value for name, value in written.items()})
        elif tag != self._root.lower():
            self.refuse(f"this is XML but not {self._root}: it starts with {quote(tag)}")
