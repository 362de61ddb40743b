"""Writing a user's table in the format that the file's name promises."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from opinion2d.errors import InputError
from opinion2d.shards.saving import atomic_write, check_writable

if TYPE_CHECKING:
    import pandas as pd

_PACKED = {".gz": "gzip", ".bz2": "bz2", ".xz": "xz"}
_OTHER_FORMATS = (
    ".xls .xlsm .ods .parquet .feather .arrow .npy .npz .h5 .hdf5 .nc .pkl .pickle .mat .rds "
    ".rdata .dta .sav .db .sqlite .zip .zst .tar .tgz .7z .jsonl .yaml .yml .xml .html .tex .md "
    ".docx .pdf .png .svg .jpg .gif"
)
_WORKBOOK_ROWS = 2**20 - 1


def _endings(path: Path) -> tuple[str, Any]:
    """Return the ending that names the format, and the name of the compression, if any."""
    packing = _PACKED.get(path.suffix.casefold())
    unpacked = Path(path.stem) if packing else path
    return unpacked.suffix.casefold(), packing


def check(path: Path, rows: int) -> None:
    """Refuse a file that could not be written, before a long run and not after it."""
    check_writable(path)
    ending, packing = _endings(path)
    if ending in _OTHER_FORMATS.split() or (ending == ".xlsx" and packing):
        raise InputError(
            f"cannot write {path}: end its name in .csv, .tsv, .json, .xlsx or .csv.gz"
        )
    if ending == ".xlsx" and rows > _WORKBOOK_ROWS:
        raise InputError(f"cannot write {path}: a workbook holds {_WORKBOOK_ROWS} rows, not {rows}")


def check_figure(path: Path) -> None:
    """Refuse a figure's file that could not be written."""
    check_writable(path)
    if path.suffix.casefold() not in (".pdf", ".png", ".svg"):
        raise InputError(f"cannot write {path}: end its name in .pdf, .png or .svg")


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
