"""The parser of argparse, and its groups of arguments."""

from __future__ import annotations

import os
import sys
from typing import Any, NoReturn

from _argparse_actions import (
    ACTIONS,
    OPTIONAL,
    PARSER,
    SUPPRESS,
    ZERO_OR_MORE,
    Action,
    ArgumentError,
    FileType,
    Namespace,
    _SubParsersAction,
)
from _argparse_help import HelpFormatter
from _argparse_reading import Reading
from _native import unsupported

__all__ = ["ArgumentParser"]


def name_settings(names: tuple[str, ...], settings: dict[str, Any]) -> dict[str, Any]:
    """What follows from the names given to add_argument: the option strings, dest, and whether it is required."""
    if not names or len(names) == 1 and not names[0].startswith("-"):
        if names and "dest" in settings:
            raise ValueError("dest supplied twice for positional argument")
        if "required" in settings:
            raise TypeError("'required' is an invalid argument for positionals")
        if not names and "dest" not in settings:
            raise TypeError("add_argument() needs a name, or option strings")
        nargs = settings.get("nargs")
        optional = nargs == OPTIONAL or nargs == ZERO_OR_MORE and "default" in settings
        return {"option_strings": [], "dest": names[0] if names else settings["dest"], "required": not optional}
    for name in names:
        if not name.startswith("-"):
            raise ValueError(f"invalid option string {name!r}: must start with a character '-'")
    chosen = next((name for name in names if name.startswith("--")), names[0])
    dest = settings.get("dest") or chosen.lstrip("-").replace("-", "_")
    if not dest:
        raise ValueError(f"dest= is required for options like {chosen!r}")
    return {"option_strings": list(names), "dest": dest}


class Container:
    """What arguments can be added to: a parser, or one of its groups."""

    _parser: ArgumentParser

    def _add_action(self, action: Action) -> None:
        raise NotImplementedError

    def add_argument(self, *names: str, action: Any = None, **settings: Any) -> Action:
        """Define a positional argument by its name, or an option by its strings."""
        parser = self._parser
        settings.update(name_settings(names, settings))
        if settings["dest"] in parser._defaults:
            settings.setdefault("default", parser._defaults[settings["dest"]])
        elif parser.argument_default is not None:
            settings.setdefault("default", parser.argument_default)
        build = ACTIONS.get(action, action)
        if not callable(build):
            raise ValueError(f'unknown action "{action}"')
        built: Action = build(**settings)
        if built.type is not None and not callable(built.type):
            raise ValueError(f"{built.type!r} is not callable")
        if built.type is FileType:
            raise ValueError(f"{FileType!r} is a FileType class object, instance of it must be passed")
        if built.nargs != 0:
            parser._formatter().values(built)  # It checks nargs and metavar.
        self._add_action(built)
        return built

    def add_argument_group(self, title: str | None = None, description: str | None = None) -> Group:
        """Start a section of the help."""
        group = Group(self._parser, title, description)
        self._parser._action_groups.append(group)
        return group

    def add_mutually_exclusive_group(self, *, required: bool = False) -> ExclusiveGroup:
        """Start a group of arguments of which at most one may be given."""
        if isinstance(self, ExclusiveGroup):
            raise unsupported("an exclusive group within another")
        group = ExclusiveGroup(self, required)
        self._parser._exclusive_groups.append(group)
        return group

    def set_defaults(self, **defaults: Any) -> None:
        self._parser._defaults.update(defaults)
        for action in self._parser._actions:
            action.default = defaults.get(action.dest, action.default)

    def get_default(self, dest: str) -> Any:
        for action in self._parser._actions:
            if action.dest == dest and action.default is not None:
                return action.default
        return self._parser._defaults.get(dest)


class Group(Container):
    def __init__(self, parser: ArgumentParser, title: str | None, description: str | None) -> None:
        self._parser, self.title, self.description = parser, title, description
        self._group_actions: list[Action] = []

    def _add_action(self, action: Action) -> None:
        known = self._parser._option_string_actions
        taken = [option for option in action.option_strings if option in known]
        if taken:
            raise ArgumentError(action, f"conflicting option string{'s' * (len(taken) > 1)}: {', '.join(taken)}")
        known.update(dict.fromkeys(action.option_strings, action))
        self._parser._actions.append(action)
        self._group_actions.append(action)


class ExclusiveGroup(Container):
    def __init__(self, container: Container, required: bool) -> None:
        self._parser, self._container, self.required = container._parser, container, required
        self._group_actions: list[Action] = []

    def _add_action(self, action: Action) -> None:
        if action.required:
            raise ValueError("mutually exclusive arguments must be optional")
        self._container._add_action(action)
        self._group_actions.append(action)


class ArgumentParser(Container):
    """Turns a command line into a Namespace."""

    def __init__(
        self,
        prog: str | None = None,
        usage: str | None = None,
        description: str | None = None,
        epilog: str | None = None,
        parents: Any = (),
        formatter_class: Any = HelpFormatter,
        prefix_chars: str = "-",
        fromfile_prefix_chars: str | None = None,
        argument_default: Any = None,
        conflict_handler: str = "error",
        add_help: bool = True,
        allow_abbrev: bool = True,
        exit_on_error: bool = True,
    ) -> None:
        if prefix_chars != "-":
            raise unsupported(f"prefix_chars={prefix_chars!r}")
        if fromfile_prefix_chars is not None:
            raise unsupported("fromfile_prefix_chars")
        if conflict_handler != "error":
            raise unsupported(f"conflict_handler={conflict_handler!r}")
        self.prog = prog if prog is not None else os.path.basename(sys.argv[0] if sys.argv else "")
        self.usage, self.description, self.epilog = usage, description, epilog
        self.formatter_class, self.argument_default = formatter_class, argument_default
        self.add_help, self.allow_abbrev, self.exit_on_error = add_help, allow_abbrev, exit_on_error
        self._parser = self
        self._actions: list[Action] = []
        self._option_string_actions: dict[str, Action] = {}
        self._defaults: dict[str, Any] = {}
        self._action_groups: list[Group] = []
        self._exclusive_groups: list[ExclusiveGroup] = []
        self._positionals = self.add_argument_group("positional arguments")
        self._optionals = self.add_argument_group("options")
        if add_help:
            self.add_argument("-h", "--help", action="help", default=SUPPRESS, help="show this help message and exit")
        for parent in parents:
            self._inherit(parent)

    def _inherit(self, parent: ArgumentParser) -> None:
        homes = {}
        for theirs in parent._action_groups:
            same = [group for group in self._action_groups if group.title == theirs.title]
            ours = same[0] if same else self.add_argument_group(theirs.title, theirs.description)
            homes.update(dict.fromkeys(theirs._group_actions, ours))
        for action in parent._actions:
            homes[action]._add_action(action)
        self._exclusive_groups += parent._exclusive_groups
        self._defaults.update(parent._defaults)

    def _add_action(self, action: Action) -> None:
        (self._optionals if action.option_strings else self._positionals)._add_action(action)

    def _formatter(self) -> HelpFormatter:
        formatter: HelpFormatter = self.formatter_class(prog=self.prog)
        return formatter

    def add_subparsers(self, *, title: Any = None, description: Any = None, **settings: Any) -> _SubParsersAction:
        """Give the program commands. The result's add_parser defines one."""
        if any(action.nargs == PARSER for action in self._actions):
            self.error("cannot have multiple subparser arguments")
        if "action" in settings:
            raise unsupported("action= in add_subparsers")
        before = [action for action in self._actions if not action.option_strings]
        settings["prog"] = settings.get("prog") or self._formatter().usage(self.usage, before, [], "").strip()
        settings.setdefault("parser_class", type(self))
        commands = _SubParsersAction([], **settings)
        home = self._positionals
        if title or description:
            home = self.add_argument_group(title or "subcommands", description)
        home._add_action(commands)
        return commands

    def parse_args(self, args: Any = None, namespace: Any = None) -> Any:
        """Parse the words, by default those of sys.argv. On a fault, print the usage and exit with status 2."""
        namespace, unknown = self.parse_known_args(args, namespace)
        if unknown:
            self.error("unrecognized arguments: " + " ".join(unknown))
        return namespace

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> tuple[Any, list[str]]:
        """Like parse_args, but also return the words that no argument takes."""
        if namespace is None:
            namespace = Namespace()
        declared = [(action.dest, action.default) for action in self._actions]
        for dest, default in [*declared, *self._defaults.items()]:
            if dest is not SUPPRESS and default is not SUPPRESS and not hasattr(namespace, dest):
                setattr(namespace, dest, default)
        try:
            return namespace, Reading(self, list(sys.argv[1:] if args is None else args), namespace).run()
        except ArgumentError as error:
            if not self.exit_on_error:
                raise
            message = str(error)
        self.error(message)

    def parse_intermixed_args(self, args: Any = None, namespace: Any = None) -> NoReturn:
        raise unsupported("parsing intermixed arguments")

    parse_known_intermixed_args = parse_intermixed_args

    def format_usage(self) -> str:
        text = self._formatter().usage(self.usage, self._actions, self._exclusive_groups).strip("\n")
        return text and text + "\n"

    def format_help(self) -> str:
        return self._formatter().help(self)

    def print_usage(self, file: Any = None) -> None:
        print(self.format_usage(), end="", file=file)

    def print_help(self, file: Any = None) -> None:
        print(self.format_help(), end="", file=file)

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        if message:
            sys.stderr.write(message)
        sys.exit(status)

    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        self.exit(2, f"{self.prog}: error: {message}\n")
