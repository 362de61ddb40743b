# The constants C and C' from the Edwards-Wilkinson equation alone, and what they predict for
# every model. The equation is solved in this job: it needs no shards.
use rule aggregate as extension_universality_constants_and_predictions with:
    input:
        plan.shards_of("universality"),
    output:
        "results/tables/universality_rings.csv",
        "results/tables/universality_inputs.csv",
        "results/tables/universality_widths.csv",
        "results/tables/universality_curve.csv",
        "results/tables/universality_breaking.csv",
        "results/tables/universality_consensus.csv",
        "results/tables/universality_fits.csv",
    log:
        "results/logs/tables/universality.log",
    params:
        figure="universality",
