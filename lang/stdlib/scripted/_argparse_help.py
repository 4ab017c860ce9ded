"""The usage and help texts of argparse."""

from __future__ import annotations

import os
import re
from typing import Any

from _argparse_actions import ONE_OR_MORE, OPTIONAL, PARSER, REMAINDER, SUPPRESS, ZERO_OR_MORE, Action
from _native import terminal_width, unsupported

__all__ = ["ArgumentDefaultsHelpFormatter", "HelpFormatter", "RawDescriptionHelpFormatter", "RawTextHelpFormatter"]

NARROWEST = 11
LETTER = r"[^\W\d]"
# A line may end at a space, or after a hyphen that joins two words.
BREAKS = rf"( )|(?:(?<={LETTER}{{2}}-)|(?<={LETTER}-{LETTER}-))(?={LETTER}-?{LETTER})"
# In a usage line, a bracket keeps the words together up to the next word that ends with one.
UNBROKEN = r"\[.*?\](?!\S)|\(.*?\)(?!\S)|\S+"


def wrap(text: str, width: int) -> list[str]:
    """Fill lines greedily. A word that is longer than a line is cut."""
    lines = [""]
    for word in filter(None, re.split(BREAKS, re.sub(r"(?a)\s+", " ", text).strip())):
        while len(lines[-1] + word) > width:
            if len(word) > width:
                room = width - len(lines[-1])
                lines[-1], word = lines[-1] + word[:room], word[room:]
            lines.append("")
        lines[-1] += word if lines[-1] else word.lstrip(" ")
    return [line.rstrip(" ") for line in lines if line]


def fill_usage(parts: list[str], first: str, indent: int, width: int) -> list[str]:
    """Set parts after the start of the first line, and go on in indented lines."""
    lines, empty = [first], True
    for part in parts:
        if not empty and len(lines[-1]) + 1 + len(part) > width:
            lines.append(" " * (indent - 1))
        lines[-1] += " " + part
        empty = False
    return lines


class HelpFormatter:
    """Lays out the help, and wraps all of its text."""

    _keeps_paragraphs = _keeps_help = _shows_defaults = False

    def __init__(self, prog: str, indent_increment: int = 2, max_help_position: int = 24, width: Any = None) -> None:
        if width is None:
            columns = os.environ.get("COLUMNS", "")
            width = (columns.isdigit() and int(columns) or terminal_width() or 80) - 2
        self.prog, self.step, self.width = prog, indent_increment, width
        self.last_column = min(max_help_position, max(width - 20, 2 * indent_increment))

    def __init_subclass__(cls) -> None:
        # CPython calls such methods, and this layout never would.
        for name, member in vars(cls).items():
            if cls.__module__ != __name__ and name != "__init__" and callable(member):
                raise unsupported(f"a help formatter with its own {name}")

    def paragraph(self, text: str, indent: int = 0) -> str:
        if "%(prog)" in text:
            text %= {"prog": self.prog}
        lines = text.splitlines() if self._keeps_paragraphs else wrap(text, max(self.width - indent, NARROWEST))
        return "\n".join(" " * indent + line for line in lines)

    def placeholders(self, action: Action, count: int) -> tuple[str, ...]:
        name = action.metavar
        if name is None and action.choices is not None:
            name = "{" + ",".join(map(str, action.choices)) + "}"
        elif name is None:
            name = action.dest.upper() if action.option_strings else action.dest
        return name if isinstance(name, tuple) else (name,) * count

    def values(self, action: Action) -> str:
        """How the words after an option are shown."""
        if action.nargs == REMAINDER:
            return "..."
        if action.nargs == ZERO_OR_MORE and len(self.placeholders(action, 1)) == 2:
            return "[{} [{} ...]]".format(*action.metavar)
        forms = {None: "%s", OPTIONAL: "[%s]", ZERO_OR_MORE: "[%s ...]", ONE_OR_MORE: "%s [%s ...]", PARSER: "%s ..."}
        if action.nargs not in forms and not isinstance(action.nargs, int):
            raise ValueError("invalid nargs value")
        form = forms.get(action.nargs) or " ".join(["%s"] * action.nargs)
        try:
            return form % self.placeholders(action, form.count("%s"))
        except TypeError:
            raise ValueError("length of metavar tuple does not match nargs") from None

    def use_of(self, action: Action, alone: bool) -> str:
        """An argument in the usage line. One that is not alone gets its brackets from its exclusive group."""
        if not action.option_strings:
            text = self.values(action)
            return text[1:-1] if not alone and text[:1] + text[-1:] == "[]" else text
        text = action.format_usage() if action.nargs == 0 else f"{action.option_strings[0]} {self.values(action)}"
        return f"[{text}]" if alone and not action.required else text

    def usage_parts(self, actions: list[Action], groups: list[Any]) -> list[str]:
        """The pieces of a usage line, between which it may be broken."""
        parts: list[str] = []
        at = 0
        while at < len(actions):
            members, required = [actions[at]], None
            for group in groups:
                if group._group_actions and actions[at : at + len(group._group_actions)] == group._group_actions:
                    members, required = group._group_actions, group.required
            at += len(members)
            uses = [self.use_of(action, required is None) for action in members if action.help != SUPPRESS]
            text = " | ".join(uses)
            if uses and required is not None and not required:
                text = f"[{text}]"
            elif len(uses) > 1:
                text = f"({text})"
            parts += re.findall(UNBROKEN, text)
        return parts

    def usage(self, given: str | None, actions: list[Action], groups: list[Any], prefix: str = "usage: ") -> str:
        if given is not None:
            return "" if given == SUPPRESS else prefix + given % {"prog": self.prog}
        options = [action for action in actions if action.option_strings]
        positionals = [action for action in actions if not action.option_strings]
        start = prefix + self.prog
        whole = " ".join([start, *self.usage_parts(options + positionals, groups)])
        if len(whole) <= self.width:
            return whole
        rows = [parts for kind in (options, positionals) if (parts := self.usage_parts(kind, groups))]
        lines, indent = [], len(start) + 1
        if len(start) > 0.75 * self.width:  # A long name gets a line of its own.
            lines, indent, start = [start], len(prefix), " " * (len(prefix) - 1)
            if len(whole) - len(self.prog) - 1 <= self.width:
                rows = [[part for row in rows for part in row]]
        for row in rows:
            lines += fill_usage(row, start, indent, self.width)
            start = " " * (indent - 1)
        return "\n".join(lines)

    def heading(self, action: Action) -> str:
        if not action.option_strings:
            return " ".join(self.placeholders(action, 1))
        after = "" if action.nargs == 0 else " " + self.values(action)
        return ", ".join(option + after for option in action.option_strings)

    def explanation(self, action: Action) -> str:
        text = action.help or ""
        if not text.strip():
            return ""
        has_default = action.option_strings or action.nargs in (OPTIONAL, ZERO_OR_MORE)
        if self._shows_defaults and has_default and "%(default)" not in text and action.default != SUPPRESS:
            text += " (default: %(default)s)"
        fields = {name: getattr(value, "__name__", value) for name, value in vars(action).items()}
        if action.choices is not None:
            fields["choices"] = ", ".join(map(str, action.choices))
        return text % {**fields, "prog": self.prog}

    def rows(self, actions: list[Action]) -> list[tuple[int, Action]]:
        """The arguments that are shown, and the commands below theirs, each with its indent."""
        rows = []
        for action in actions:
            if action.help != SUPPRESS:
                rows += [(self.step, action), *((2 * self.step, command) for command in getattr(action, "listed", []))]
        return rows

    def entry(self, indent: int, action: Action, column: int) -> list[str]:
        heading, text = " " * indent + self.heading(action), self.explanation(action)
        lines = text.splitlines() if self._keeps_help else wrap(text, max(self.width - column, NARROWEST))
        lines = [" " * column + line for line in lines]
        if lines and len(heading) + 2 <= column:
            return [heading + lines[0][len(heading) :], *lines[1:]]
        return [heading, *lines]

    def help(self, parser: Any) -> str:
        widest = max((len(self.heading(action)) for _, action in self.rows(parser._actions)), default=0)
        column = min(self.step + widest + 2, self.last_column)
        blocks = [self.usage(parser.usage, parser._actions, parser._exclusive_groups)]
        blocks.append(self.paragraph(parser.description or ""))
        for group in parser._action_groups:
            lines = [self.paragraph(group.description, self.step), ""] if group.description else []
            for indent, action in self.rows(group._group_actions):
                lines += self.entry(indent, action, column)
            if lines:
                blocks.append("\n".join([f"{group.title}:", *lines] if group.title else lines))
        blocks.append(self.paragraph(parser.epilog or ""))
        return re.sub(r"\n{3,}", "\n\n", "\n\n".join(blocks)).strip("\n") + "\n"


class RawDescriptionHelpFormatter(HelpFormatter):
    """Keeps the lines of descriptions and of the epilog."""

    _keeps_paragraphs = True


class RawTextHelpFormatter(RawDescriptionHelpFormatter):
    """Keeps the lines of all text."""

    _keeps_help = True


class ArgumentDefaultsHelpFormatter(HelpFormatter):
    """Adds each argument's default to its help."""

    _shows_defaults = True
