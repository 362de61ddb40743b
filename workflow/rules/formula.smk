from opinion2d.studies.formula import ensembles as formula
from opinion2d.studies.large_sizes import ensembles as large_sizes
from opinion2d.studies.survival import ensembles as survival


# Extension: our formula for τ and the paper's, beside simulation.
use rule aggregate as extension_formula_for_tau with:
    input:
        shards_for(
            "formula", formula.births, formula.strips, large_sizes.wandering, survival.all_sides
        ),
    output:
        tables("formula", "ratios", "inputs", "constants", "widths", "fits"),


use rule plot as extension_formula with:
    input:
        tables_for("formula"),
    output:
        figure("formula"),


# Extension: the theory of stripes at other r.
use rule aggregate as extension_other_ratios_stripes with:
    input:
        shards_for(
            "other_ratios",
            formula.births_by_ratio,
            formula.whole_runs_by_ratio,
            formula.stripes_by_ratio,
            formula.wandering_by_ratio,
        ),
    output:
        tables("other_ratios", "times", "fits"),


use rule plot as extension_other_ratios with:
    input:
        tables_for("other_ratios"),
    output:
        figure("other_ratios"),
