"""What argparse does with an argument once it has found it."""

from __future__ import annotations

import sys
from typing import Any

__all__ = [
    "Action", "ArgumentError", "ArgumentTypeError", "BooleanOptionalAction", "FileType", "Namespace",
    "ONE_OR_MORE", "OPTIONAL", "PARSER", "REMAINDER", "SUPPRESS", "ZERO_OR_MORE",
]  # fmt: skip

SUPPRESS = "==SUPPRESS=="
OPTIONAL, ZERO_OR_MORE, ONE_OR_MORE, REMAINDER, PARSER = "?", "*", "+", "...", "A..."


class Namespace:
    """The parsed arguments, as attributes."""

    def __init__(self, **values: Any) -> None:
        for name, value in values.items():
            setattr(self, name, value)

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, Namespace) else NotImplemented

    def __contains__(self, name: str) -> bool:
        return name in vars(self)

    def __repr__(self) -> str:
        parts = [f"{name}={value!r}" for name, value in vars(self).items() if name.isidentifier()]
        odd = {name: value for name, value in vars(self).items() if not name.isidentifier()}
        if odd:
            parts.append(f"**{odd}")
        return f"{type(self).__name__}({', '.join(parts)})"


class ArgumentTypeError(Exception):
    """Raise it in a type= function, to show its message to the user."""


class ArgumentError(Exception):
    """A fault in the command line, or in the definition of an argument."""

    def __init__(self, argument: Action | None, message: str) -> None:
        self.argument_name = name_of(argument) if argument else None
        self.message = message
        super().__init__(f"argument {self.argument_name}: {message}" if self.argument_name else message)


def name_of(action: Action) -> str | None:
    """How a message refers to an argument."""
    if action.option_strings:
        return "/".join(action.option_strings)
    for name in (action.metavar, action.dest):
        if name not in (None, SUPPRESS):
            return str(name)
    return "{" + ",".join(action.choices) + "}" if action.choices else None


class Action:
    """One argument of a parser. A subclass says in __call__ what it does."""

    def __init__(
        self,
        option_strings: list[str],
        dest: str,
        nargs: Any = None,
        const: Any = None,
        default: Any = None,
        type: Any = None,
        choices: Any = None,
        required: bool = False,
        help: str | None = None,
        metavar: Any = None,
    ) -> None:
        self.option_strings, self.dest, self.nargs, self.const = option_strings, dest, nargs, const
        self.default, self.type, self.choices, self.required = default, type, choices, required
        self.help, self.metavar = help, metavar

    def __repr__(self) -> str:
        names = "option_strings dest nargs const default type choices required help metavar".split()
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    def format_usage(self) -> str:
        return self.option_strings[0]

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> Any:
        raise NotImplementedError(".__call__() not defined")


class _StoreAction(Action):
    def __init__(self, option_strings: list[str], dest: str, **settings: Any) -> None:
        super().__init__(option_strings, dest, **settings)
        if self.nargs == 0:
            raise ValueError("nargs must not be 0 for an action that takes values; use store_true or store_const")
        if self.const is not None and self.nargs != OPTIONAL:
            raise ValueError("nargs must be '?' to supply const")

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, values)


def extend(namespace: Any, name: str, more: Any) -> None:
    """Store a longer list. The old one may be the default, so it stays as it is."""
    old = getattr(namespace, name, None)
    longer = [] if old is None else old.copy()
    longer.extend(more)
    setattr(namespace, name, longer)


class _AppendAction(_StoreAction):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        extend(namespace, self.dest, [values])


class _ExtendAction(_StoreAction):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        extend(namespace, self.dest, values)


class Flag(Action):
    """An option without a value. The class says which settings it takes, and their defaults."""

    settings: dict[str, Any] = {}
    fixed: dict[str, Any] = {}

    def __init__(self, option_strings: list[str], dest: str, **given: Any) -> None:
        for name in given:
            if name not in ("default", "required", "help", *self.settings):
                raise TypeError(f"{type(self).__name__}.__init__() got an unexpected keyword argument {name!r}")
        super().__init__(option_strings, dest, nargs=0, **{**self.settings, **given, **self.fixed})


class _StoreConstAction(Flag):
    settings = {"const": None, "metavar": None}

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, self.const)


class _StoreTrueAction(_StoreConstAction):
    settings, fixed = {"default": False}, {"const": True}


class _StoreFalseAction(_StoreConstAction):
    settings, fixed = {"default": True}, {"const": False}


class _AppendConstAction(_StoreConstAction):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        extend(namespace, self.dest, [self.const])


class _CountAction(Flag):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, (getattr(namespace, self.dest, None) or 0) + 1)


class _HelpAction(Flag):
    settings = {"default": SUPPRESS}

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        parser.print_help()
        parser.exit()


class _VersionAction(Flag):
    settings = {"default": SUPPRESS, "help": "show program's version number and exit"}

    def __init__(self, option_strings: list[str], dest: str, version: str, **given: Any) -> None:
        super().__init__(option_strings, dest, **given)
        self.version = version

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        print(parser._formatter().paragraph(self.version))
        parser.exit()


class BooleanOptionalAction(Flag):
    """A pair of options, --name and --no-name."""

    settings = {"type": None, "choices": None, "metavar": None}

    def __init__(self, option_strings: list[str], dest: str, **given: Any) -> None:
        both = []
        for option in option_strings:
            both += [option, "--no-" + option[2:]] if option.startswith("--") else [option]
        super().__init__(both, dest, **given)

    def format_usage(self) -> str:
        return " | ".join(self.option_strings)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, not option_string.startswith("--no-"))


class _SubParsersAction(Action):
    """The commands of a program, each with a parser of its own."""

    def __init__(
        self, option_strings: list[str], prog: str, parser_class: Any, dest: str = SUPPRESS, **settings: Any
    ) -> None:
        super().__init__(option_strings, dest, nargs=PARSER, choices={}, **settings)
        self.prog, self.parser_class = prog, parser_class
        self.listed: list[Action] = []

    def add_parser(self, name: str, *, aliases: Any = (), **settings: Any) -> Any:
        for taken in (name, *aliases):
            if taken in self.choices:
                raise ArgumentError(self, f"conflicting subparser{'' if taken == name else ' alias'}: {taken}")
        if "help" in settings:
            title = f"{name} ({', '.join(aliases)})" if aliases else name
            self.listed.append(Action([], name, help=settings.pop("help"), metavar=title))
        settings["prog"] = settings.get("prog") or f"{self.prog} {name}"
        parser = self.parser_class(**settings)
        self.choices.update(dict.fromkeys((name, *aliases), parser))
        return parser

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> Any:
        """Run the command's parser, and return the arguments that it does not know."""
        if self.dest != SUPPRESS:
            setattr(namespace, self.dest, values[0])
        found, unknown = self.choices[values[0]].parse_known_args(values[1:])
        for name, value in vars(found).items():
            setattr(namespace, name, value)
        return unknown


ACTIONS = {
    None: _StoreAction,
    "store": _StoreAction,
    "store_const": _StoreConstAction,
    "store_true": _StoreTrueAction,
    "store_false": _StoreFalseAction,
    "append": _AppendAction,
    "append_const": _AppendConstAction,
    "extend": _ExtendAction,
    "count": _CountAction,
    "help": _HelpAction,
    "version": _VersionAction,
}


class FileType:
    """A type= that opens the named file. "-" is the standard input or output."""

    def __init__(self, mode: str = "r", bufsize: int = -1, encoding: Any = None, errors: Any = None) -> None:
        self._mode, self._options = mode, (bufsize, encoding, errors)

    def __call__(self, name: str) -> Any:
        if name == "-":
            stream = sys.stdin if "r" in self._mode else sys.stdout
            return stream.buffer if "b" in self._mode else stream
        try:
            return open(name, self._mode, *self._options)
        except OSError as error:
            raise ArgumentTypeError(f"can't open '{name}': {error}") from None

    def __repr__(self) -> str:
        return f"FileType({self._mode!r})"
