"""How commands end."""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NoReturn

from opinion2d.errors import InputError

if TYPE_CHECKING:
    import typer


def warn_in_one_line() -> None:
    """Print warnings without the file and line that raised them."""
    warnings.showwarning = lambda message, *_, **__: print(f"warning: {message}", file=sys.stderr)


def collect_garbage_seldom() -> None:
    """Collect seldom: with numba or pandas loaded, it takes a third of a short command."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # which spares the last ones


def at_once(message: str) -> NoReturn:
    """End with one line. While Snakemake plans, it would wrap any exception in a traceback."""
    print(message, file=sys.stderr, flush=True)
    os._exit(1)


def _described(error: OSError) -> str:
    return f"{error.filename}: {error.strerror}" if error.filename else str(error)


@contextmanager
def refusing(heading: str) -> Iterator[None]:
    """End at once, with one line, if the block meets bad input or cannot write."""
    try:
        yield
    except InputError as error:
        at_once(f"{heading}: {error}")
    except OSError as error:
        at_once(f"error: {_described(error)}")


@contextmanager
def ending_in_one_line() -> Iterator[None]:
    """End with one line, and no traceback, if the block meets bad input or lacks space."""
    try:
        yield
    except InputError as error:
        status, message = 2, str(error)
    except OSError as error:
        status, message = 1, _described(error)
    except MemoryError:
        status, message = 1, "out of memory: use fewer cores or a smaller side"
    else:
        return
    print(f"error: {message}", file=sys.stderr)
    sys.exit(status)


def run(application: "typer.Typer") -> NoReturn:
    """Run a command line so that a user's mistake gets one line."""
    import typer  # which the workflow's jobs need not wait for

    collect_garbage_seldom()
    warn_in_one_line()
    with ending_in_one_line():
        try:
            sys.exit(application(standalone_mode=False))
        except typer.TyperException as error:
            raise InputError(error.format_message()) from None
