"""The `shaftfit` command: finds the command, runs it, and turns any refusal into one line."""

import gc
import math
import os
import re
import sys
import traceback
import warnings
from importlib import import_module
from typing import Annotated

import typer

from catalog.errors import InputError, unknown
from catalog.sentences import Message
from cli.exit_codes import INTERRUPTED, UNUSABLE
from cli.help_groups import GroupedCommand
from cli.streams import discard, open_standard_streams, surviving_closed_pipes
from shaftfit.api.helpers.out_of_memory import out_of_memory
from shaftfit.version import VERSION

# Each command's module is imported only when it is needed, since start-up is most of a selection.
COMMANDS = {
    "select": "duty",
    "explain": "duty",
    "fleet": "lists",
    "audit": "lists",
    "offers": "offers",
    "options": "duty",
    "whatif": "whatif",
    "headroom": "whatif",
    "compare": "whatif",
    "torsional": "whatif",
    "template": "lists",
    "catalog": "reference",
    "rules": "reference",
    "verify": "reference",
    "schema": "reference",
    "serve": "serve",
}
_SHARED = ("--catalog", "--rules", "--project", "--units", "--format")
LEAST_MEMORY_MB = 500


def _version(asked: bool) -> None:
    if asked:
        print(f"shaftfit {VERSION}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Select flexible metal shaft couplings across makers, and see why any size is rejected.

    Exit codes: 0 answered; 1 nothing fits, or a row has no answer; 2 unusable input.
    """


def _app(only: str | None) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    for name in [only] if only else COMMANDS:
        command = getattr(import_module(f"cli.commands.{COMMANDS[name]}"), name)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            on_lists = name in ("fleet", "audit", "offers")
            app.command(name, cls=GroupedCommand if on_lists else None)(command)
    return app


def _normalised(arguments: list[str]) -> list[str]:
    """Lets a yes-or-no field stand alone as a flag, and shared options come before the command."""
    from rules.duty import FIELDS

    yes_or_no = {name.replace("_", "-") for name, spec in FIELDS.items() if spec.form == "flag"}
    lead = 0
    while lead < len(arguments) and arguments[lead].partition("=")[0] in _SHARED:
        lead += 1 if "=" in arguments[lead] else 2
    arguments = arguments[lead:] + arguments[:lead]
    words = []
    for word, following in zip(arguments, [*arguments[1:], ""], strict=False):
        if word.removeprefix("--no-") in yes_or_no and word.startswith("--"):
            words += [word.replace("--no-", "--"), "no"]
            continue
        words.append(word)
        # A size or a file may follow the flag; a plain word is its value.
        if (
            word[:2] == "--"
            and word[2:] in yes_or_no
            and not re.fullmatch("[A-Za-z]+|[01]", following)
        ):
            words.append("yes")
    return words


def _say(line: str) -> None:
    from cli.terminal import warn

    warn(line)


def refuse(message: str) -> int:
    _say(f"error: {message}")
    return UNUSABLE


def _fail(message: Message) -> int:
    """As `refuse`, but it imports nothing, since the memory for that may be gone."""
    print(f"error: {message}", file=sys.stderr)
    return UNUSABLE


def _exit_code(arguments: list[str]) -> int:
    """Runs the command. Heavy libraries load here, so that Ctrl-C and MemoryError are caught."""
    name = None
    try:
        arguments = _normalised(arguments) or ["--help"]
        if arguments == ["catalog"]:
            arguments.append("--help")
        name = None if arguments[0].startswith("-") else arguments[0]
        if name is not None and name not in COMMANDS:
            raise unknown(None, "command", name, COMMANDS)
        command = typer.main.get_command(_app(name))
        return command.main(arguments, "shaftfit", standalone_mode=False) or 0
    except InputError as error:
        return refuse(str(error))
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except Exception as error:
        # Typer's usage errors. Their class has moved between its releases.
        if hasattr(error, "format_message"):
            return refuse(Message("command.usage", reason=error.format_message()))
        if not out_of_memory(error):
            raise
    # The traceback holds memory until the handler has ended, so the message is printed here.
    gc.collect()
    smaller = {"whatif": "ask for fewer --points", "fleet": "split the list, or plan by size"}
    advice = f", or {smaller[name]}" if name in smaller else ""
    cure = "close other programs" if math.isinf(_memory_limit_mb()) else "raise the ulimit"
    return _fail(Message("command.out_of_memory", cure=cure, advice=advice))


def run(arguments: list[str]) -> int:
    """Runs a command line, and returns its exit code."""
    with surviving_closed_pipes(), warnings.catch_warnings():
        warnings.simplefilter("default", UnicodeWarning)
        warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
        return _exit_code(arguments)


def _memory_limit_mb() -> float:
    """The lower of `ulimit -v` and `ulimit -d`."""
    if sys.platform == "win32":
        return math.inf
    import resource

    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return min(math.inf if limit == resource.RLIM_INFINITY else limit / 1e6 for limit in limits)


def main() -> None:
    open_standard_streams()
    # With less memory, NumPy and OR-Tools may hang or end the process as they load.
    if (limit := _memory_limit_mb()) < LEAST_MEMORY_MB:
        sys.exit(_fail(Message("command.memory_limited", limit=limit, least=LEAST_MEMORY_MB)))
    # OpenBLAS reserves memory for a thread on each core, and ends the process if there is none.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins, of which we use none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # A command makes many objects and few cycles; collecting would cost it a fifth of its time.
    gc.disable()
    try:
        code = run(sys.argv[1:])
    except OSError as error:
        discard(sys.stdout)
        file = error.filename or "output"
        code = refuse(Message("command.file_error", file=file, reason=error.strerror))
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in a Rust library is not an Exception.
        # Python's own exit code would be 1, which tells a script that nothing fits.
        traceback.print_exc()
        code = _fail(Message("command.failed"))
    sys.exit(code)
