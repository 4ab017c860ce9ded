"""One pass of argparse over a command line."""

from __future__ import annotations

import re
import sys
from typing import Any

from _argparse_actions import (
    ONE_OR_MORE,
    OPTIONAL,
    PARSER,
    REMAINDER,
    SUPPRESS,
    ZERO_OR_MORE,
    Action,
    ArgumentError,
    ArgumentTypeError,
    name_of,
)

__all__: list[str] = []

MANY = sys.maxsize
BOUNDS = {
    None: (1, 1),
    OPTIONAL: (0, 1),
    ZERO_OR_MORE: (0, MANY),
    ONE_OR_MORE: (1, MANY),
    REMAINDER: (0, MANY),
    PARSER: (1, MANY),
}


def bounds(action: Action) -> tuple[int, int]:
    """The fewest and the most words that an argument takes."""
    return BOUNDS.get(action.nargs, (action.nargs, action.nargs))


def is_negative_number(word: str) -> bool:
    return re.fullmatch(r"-(\d+|\d*\.\d+)", word) is not None


def convert(action: Action, word: str) -> Any:
    try:
        return word if action.type is None else action.type(word)
    except ArgumentTypeError as error:
        raise ArgumentError(action, str(error)) from None
    except (TypeError, ValueError):
        kind = getattr(action.type, "__name__", repr(action.type))
        raise ArgumentError(action, f"invalid {kind} value: {word!r}") from None


def checked(action: Action, value: Any) -> Any:
    if action.choices is not None and value not in action.choices:
        raise ArgumentError(action, f"invalid choice: {value!r} (choose from {', '.join(map(repr, action.choices))})")
    return value


def value_of(action: Action, words: list[str]) -> Any:
    """What an action is called with."""
    if action.nargs == OPTIONAL and not words:
        absent = action.const if action.option_strings else action.default
        return checked(action, convert(action, absent)) if isinstance(absent, str) and absent != SUPPRESS else absent
    if action.nargs == ZERO_OR_MORE and not words and not action.option_strings:
        return checked(action, [] if action.default is None else action.default)
    values = [convert(action, word) for word in words]
    for value in {REMAINDER: [], PARSER: values[:1]}.get(action.nargs, values):
        checked(action, value)
    return values[0] if action.nargs in (None, OPTIONAL) else values


def too_few(action: Action) -> ArgumentError:
    wanted = {None: "one argument", ONE_OR_MORE: "at least one argument", 1: "1 argument"}
    return ArgumentError(action, "expected " + wanted.get(action.nargs, f"{action.nargs} arguments"))


class Reading:
    """The state of parsing. It goes through the words once, by turns an option and a run of plain words."""

    def __init__(self, parser: Any, words: list[str], namespace: Any) -> None:
        self.parser, self.words, self.namespace = parser, words, namespace
        self.known: dict[str, Action] = parser._option_string_actions
        self.waiting: list[Action] = [action for action in parser._actions if not action.option_strings]
        self.divider = words.index("--") if "--" in words else MANY  # No option follows it.
        self.options = [self.recognise(word) if i < self.divider else None for i, word in enumerate(words)]
        self.at = 0
        self.seen: list[Action] = []
        self.given: list[Action] = []  # Those that got something other than their default.
        self.unknown: list[str] = []
        self.unknown_to_command: list[str] = []

    def recognise(self, word: str) -> tuple[str, str | None] | None:
        """The full name of the option in a word, and any value attached to it. None for a plain word."""
        if word in self.known:
            return word, None
        if len(word) < 2 or word[0] != "-":
            return None
        name, equals, value = word.partition("=")
        if name in self.known:
            return name, value
        fitting: list[tuple[str, str | None]] = []
        for option in self.known:
            if word[1] == "-":
                if self.parser.allow_abbrev and option.startswith(name):
                    fitting.append((option, value if equals else None))
            elif option == word[:2]:
                fitting.append((option, word[2:]))
            elif option.startswith(word):
                fitting.append((option, None))
        if len(fitting) > 1:
            self.parser.error(f"ambiguous option: {word} could match {', '.join(option for option, _ in fitting)}")
        if fitting:
            return fitting[0]
        if " " in word or is_negative_number(word) and not any(map(is_negative_number, self.known)):
            return None
        return word, None

    def run(self) -> list[str]:
        """Fill the namespace, and return the words that nothing took."""
        while self.at < len(self.words):
            option = self.options[self.at]
            if option:
                self.read_option(*option)
            else:
                self.read_positionals()
        self.read_positionals()  # Some need no word.
        self.finish()
        return self.unknown + self.unknown_to_command

    def end_of_run(self) -> int:
        end = self.at
        while end < len(self.words) and not self.options[end]:
            end += 1
        return end

    def take(self, end: int) -> list[str]:
        taken, self.at = self.words[self.at : end], end
        return taken

    def read_option(self, name: str, attached: str | None) -> None:
        self.at += 1
        if name not in self.known:
            self.unknown.append(name)
            return
        flags = []  # Those that share a word, as in -vvn5.
        while attached is not None and self.known[name].nargs == 0:
            if name[1] == "-" or not attached or "-" + attached[0] not in self.known:
                raise ArgumentError(self.known[name], f"ignored explicit argument {attached!r}")
            flags.append(name)
            name, attached = "-" + attached[0], attached[1:] or None
        action = self.known[name]
        least, most = bounds(action)
        if attached is not None:
            words = [attached]
        elif action.nargs == REMAINDER:
            words = self.take(min(len(self.words), self.divider))
        else:
            words = self.take(min(self.end_of_run(), self.divider, self.at + most))
        if len(words) < least:
            raise too_few(action)
        for flag in flags:
            self.apply(self.known[flag], [], flag)
        self.apply(action, words, name)

    def read_positionals(self) -> None:
        """Share a run of plain words among as many positionals as it can satisfy. The earlier ones are greedy."""
        end = self.end_of_run()
        spare = end - self.at - (self.at <= self.divider < end)
        served = []
        while self.waiting and bounds(self.waiting[0])[0] <= spare:
            served.append(self.waiting.pop(0))
            spare -= bounds(served[-1])[0]
        for action in served:
            least, most = bounds(action)
            count = min(least + spare, most)
            spare -= count - least
            if action.nargs in (PARSER, REMAINDER):
                words = self.take(len(self.words))
            else:
                words = self.take(self.at + count + (self.at <= self.divider <= self.at + count))
                if "--" in words:
                    words.remove("--")
            self.apply(action, words, None)
        self.unknown += self.take(max(end, self.at))

    def apply(self, action: Action, words: list[str], option: str | None) -> None:
        value = value_of(action, words)
        self.seen.append(action)
        if value is not action.default or words:
            self.check_rivals(action)
            self.given.append(action)
        if value is not SUPPRESS:
            left = action(self.parser, self.namespace, value, option)
            if action.nargs == PARSER and left:
                self.unknown_to_command += left

    def check_rivals(self, action: Action) -> None:
        for group in self.parser._exclusive_groups:
            for rival in group._group_actions if action in group._group_actions else []:
                if rival is not action and rival in self.given:
                    raise ArgumentError(action, f"not allowed with argument {name_of(rival)}")

    def finish(self) -> None:
        """Check that nothing is missing, and convert the defaults that are text."""
        missing = []
        for action in self.parser._actions:
            if action in self.seen:
                continue
            if action.required:
                missing.append(str(name_of(action)))
            elif isinstance(action.default, str) and getattr(self.namespace, action.dest, None) is action.default:
                setattr(self.namespace, action.dest, convert(action, str(action.default)))
        if missing:
            self.parser.error("the following arguments are required: " + ", ".join(missing))
        for group in self.parser._exclusive_groups:
            if group.required and not any(action in self.given for action in group._group_actions):
                names = [str(name_of(action)) for action in group._group_actions if action.help != SUPPRESS]
                self.parser.error(f"one of the arguments {' '.join(names)} is required")
