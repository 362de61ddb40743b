"""How commands end."""

import gc
import sys
import warnings
from typing import NoReturn

import typer

from opinion2d.reading.inputs import InputError


def run(application: typer.Typer) -> NoReturn:
    """Run a command line so that a user's mistake gets one line, not a traceback."""
    gc.set_threshold(100_000)  # importing numba or pandas would set off hundreds of collections
    warnings.showwarning = lambda message, *_, **__: print(f"warning: {message}", file=sys.stderr)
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
