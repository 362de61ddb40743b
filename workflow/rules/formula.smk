# Extension: our formula for τ and the paper's, beside simulation.
use rule aggregate as extension_formula_for_tau with:
    input:
        shards_for("formula"),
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
        shards_for("other_ratios"),
    output:
        tables("other_ratios", "times", "fits"),


use rule plot as extension_other_ratios with:
    input:
        tables_for("other_ratios"),
    output:
        figure("other_ratios"),
