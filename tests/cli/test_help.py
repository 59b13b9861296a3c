"""What `--help` has to say for every command."""

import re
import shlex
from importlib import import_module
from pathlib import Path

import pytest

from pathwidth._cli.console import Exit
from pathwidth._cli.main import COMMANDS, build_parser, run_command

pytestmark = pytest.mark.parametrize("command", COMMANDS)


@pytest.fixture
def text(command, capsys):
    assert run_command([command, "--help"]) == 0
    return capsys.readouterr().out


def section(text, heading):
    return text.split(f"\n{heading}:\n")[1].split("\n\n")[0]


def test_the_examples_parse(command, text):
    examples = [shlex.split(line) for line in section(text, "examples").splitlines()]
    assert examples
    for program, *arguments in examples:
        assert (program, arguments[0]) == ("pathwidth", command)
        build_parser(arguments).parse_args(arguments)


def test_every_exit_code_that_the_command_names_is_listed(command, text):
    listed = set(map(int, re.findall(r"^  (\d+) +\w", section(text, "exit codes"), re.MULTILINE)))
    source = Path(import_module(f"pathwidth._cli.{command}").__file__).read_text()
    named = {Exit[name] for name in re.findall(r"\bExit\.(\w+)", source)}
    verdicts = {0} if command == "convert" else {0, 1}
    assert listed == named | verdicts | {2, 4, 130}


def test_no_default_is_shown_as_none(text):
    assert "None" not in text
