"""Writing a user's table in the format that the file's name promises."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from opinion2d.errors import InputError
from opinion2d.settings import inputs
from opinion2d.shards.saving import atomic_write, check_writable

if TYPE_CHECKING:
    import pandas as pd

_INPUTS = ("graph", "model", "start", "zealots")  # the arguments that may name files
_PACKED = {".gz": "gzip", ".bz2": "bz2", ".xz": "xz"}
_OTHER_FORMATS = (
    ".xls .xlsm .ods .parquet .feather .arrow .npy .npz .h5 .hdf5 .nc .pkl .pickle .mat .rds "
    ".rdata .dta .sav .db .sqlite .zip .zst .tar .tgz .7z .jsonl .yaml .yml .xml .html .tex .md "
    ".docx .pdf .png .svg .jpg .gif"
)
_TABLE_ENDINGS = ".csv, .tsv, .json, .xlsx or .csv.gz"
_MOST_ROWS = 2**20 - 1  # of a workbook


def _endings(path: Path) -> tuple[str, Any]:
    """Return the ending that names the format, and the name of the compression, if any."""
    packing = _PACKED.get(path.suffix.casefold())
    unpacked = Path(path.stem) if packing else path
    return unpacked.suffix.casefold(), packing


def check(outputs: dict[str, Path | None], arguments: dict[str, Any], rows_per_run: int) -> None:
    """Refuse, before a long run, a file that could not be written or that is an input.

    `outputs` has the file of each option: `out` for all runs, `means` or `plot`.
    """
    files = {option: path.expanduser() for option, path in outputs.items() if path}
    read = [Path(arguments[key]).expanduser() for key in _INPUTS if arguments.get(key)]
    taken = [Path(os.path.realpath(path)) for path in read]
    rows = rows_per_run * inputs.whole_number("runs", arguments["runs"], inputs.RUNS)
    for option, path in files.items():
        check_writable(path)
        ending, packing = _endings(path)
        if option == "plot":
            if packing or ending not in (".pdf", ".png", ".svg"):
                raise InputError(f"cannot write {path}: end its name in .pdf, .png or .svg")
        elif ending in _OTHER_FORMATS.split() or (ending == ".xlsx" and packing):
            raise InputError(f"cannot write {path}: end its name in {_TABLE_ENDINGS}")
        elif ending == ".xlsx" and option == "out" and rows > _MOST_ROWS:
            raise InputError(f"cannot write {path}: a workbook holds {_MOST_ROWS} rows, not {rows}")
        if path.resolve() in taken:
            raise InputError(f"--{option} {path} would overwrite an input or output: rename it")
        taken.append(path.resolve())


def write(path: Path, table: "pd.DataFrame") -> None:
    """Write a table as CSV, TSV, JSON or a workbook, by the ending of the path."""
    ending, packing = _endings(path)
    with atomic_write(path) as file:
        if ending == ".xlsx":
            table.to_excel(file, index=False, engine="openpyxl")
        elif ending == ".json":
            table.to_json(file, orient="records", double_precision=15, compression=packing)
        else:
            mark = "\t" if ending in (".tsv", ".tab") else ","
            table.to_csv(file, sep=mark, index=False, lineterminator="\n", compression=packing)
