"""What the commands print about their tables."""

import pandas as pd

from opinion2d.stats.wording import with_error


def _line(name: str, value: object) -> str:
    return f"{name:<19} {value}"


def of_runs(table: pd.DataFrame) -> str:
    numbers = table.filter(["consensus_time", "breaking_time", "breaking_gap"])
    rows = {name.replace("_", " "): numbers[name].dropna() for name in numbers.columns}
    has_signs = table["winner"].dtype.kind == "i"  # a user's own states have none
    if has_signs and table.attrs["graph"] is None:
        rows["share with stripes"] = (stripes := table["stripes"].dropna()) != "none"
        rows |= {f"  {kind}": stripes == kind for kind in ("straight", "diagonal")}
    lines = [*table.attrs["graph_summary"], _line("runs", len(table))]
    for name, row in rows.items():
        lines.append(_line(name, with_error(row.mean(), row.std() / max(len(row), 1) ** 0.5)))
    if "outcome" in table:
        others = table["outcome"][table["outcome"] != "consensus"].value_counts()
        lines += [_line(str(k), f"{n} runs, not in the consensus time") for k, n in others.items()]
    return "\n".join(lines)


def of_series(means: pd.DataFrame) -> str:
    """The means at the last time."""
    last = means.iloc[-1]
    lines = [*means.attrs["graph_summary"], _line("runs", means.attrs["runs"])]
    lines.append(_line("at time", f"{last['time']:g}"))
    for name in means.columns[1::2]:
        label = name if name == "rho" else f"share of {name}"
        lines.append(_line(label, with_error(last[name], last[f"{name}_error"])))
    return "\n".join(lines)
