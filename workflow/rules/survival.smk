# Fig. 5: the probability S(t) that a run has not reached consensus, at three sizes.
use rule aggregate as fig05_survival_curves with:
    input:
        shards_for("fig5"),
    output:
        tables("fig5", "survival", "tails", "fits"),


use rule plot as fig05 with:
    input:
        tables_for("fig5"),
    output:
        figure("fig5"),


# Fig. 6: the consensus time against N, for all runs and for each of their two types.
use rule aggregate as fig06_tau_of_n_by_type with:
    input:
        shards_for("fig6"),
    output:
        tables("fig6", "times", "methods", "exponents", "fits"),


use rule plot as fig06 with:
    input:
        tables_for("fig6"),
    output:
        figure("fig6"),
