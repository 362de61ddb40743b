# The tables of src/opinion2d/paper/survival/. The rule `plot` draws each figure from them.


# Fig. 5: the probability S(t) that a run has not reached consensus, at three sizes.
use rule aggregate as fig05_survival_curves with:
    input:
        shards=plan.shards_of("fig5"),
    output:
        survival="results/tables/fig5_survival.csv",
        tails="results/tables/fig5_tails.csv",
        fits="results/tables/fig5_fits.csv",
        about="results/tables/fig5.json",
    log:
        "results/logs/tables/fig5.log",


# Fig. 6: the consensus time against N, for all runs and for each of their two types.
use rule aggregate as fig06_tau_of_n_by_type with:
    input:
        shards=plan.shards_of("fig6"),
    output:
        times="results/tables/fig6_times.csv",
        methods="results/tables/fig6_methods.csv",
        exponents="results/tables/fig6_exponents.csv",
        fits="results/tables/fig6_fits.csv",
        about="results/tables/fig6.json",
    log:
        "results/logs/tables/fig6.log",
