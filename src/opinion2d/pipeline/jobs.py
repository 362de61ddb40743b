"""What surrounds every script of the workflow: its log, its warnings and its record."""

import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from opinion2d.pipeline import exits


@contextmanager
def running(snakemake: Any) -> Iterator[None]:
    """Run the body of a script, and record the job if its rule has the parameter `recipe`.

    What the body prints goes to the rule's log. Warnings go to the terminal too.
    """
    exits.collect_garbage_seldom()
    os.environ.pop("MPLBACKEND", None)  # Jupyter's may be missing here, and files need none
    warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
    recipe = snakemake.params.get("recipe")
    log = Path(snakemake.log[0])
    with (
        log.open("w", encoding="utf-8") as file,
        redirect_stdout(file),
        redirect_stderr(file),
        exits.ending_in_one_line(),
        recipe.recording(snakemake.input, snakemake.output) if recipe else nullcontext(),
    ):
        yield
    _mend_dates(snakemake.input, log)


def say(text: str) -> None:
    """Write to the job's log and to the terminal."""
    print(text)
    print(text, file=sys.__stderr__, flush=True)


def _mend_dates(inputs: Iterable[str], log: Path) -> None:
    """Give the present date to each input that is dated in the future.

    Snakemake would else delete the job's outputs for being older. The log tells the time of the
    file server, whose clock may differ from this machine's.
    """
    log.touch()
    now = log.stat().st_mtime
    for path in inputs:
        if os.lstat(path).st_mtime > now:
            os.utime(path, follow_symlinks=False)
