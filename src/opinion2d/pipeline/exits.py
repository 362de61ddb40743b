"""How commands end."""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import typer

from opinion2d.errors import InputError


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


@contextmanager
def refusing(heading: str) -> Iterator[None]:
    """End at once, with one line, if the block meets bad input."""
    try:
        yield
    except InputError as error:
        at_once(f"{heading}: {error}")


def run(application: typer.Typer) -> NoReturn:
    """Run a command line so that a user's mistake gets one line, not a traceback."""
    collect_garbage_seldom()
    warn_in_one_line()
    try:
        sys.exit(application(standalone_mode=False))
    except InputError as error:
        status, message = 2, str(error)
    except typer.TyperException as error:
        status, message = 2, error.format_message()
    except OSError as error:
        status, message = 1, f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except MemoryError:
        status, message = 1, "out of memory: use fewer cores or a smaller side"
    print(f"error: {message}", file=sys.stderr)
    sys.exit(status)
