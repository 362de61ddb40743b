# The tables of src/opinion2d/paper/coarsening/. The rule `plot` draws each figure from them.


# Fig. 3: the density ρ of interfaces, in single runs and on average.
use rule aggregate as fig03_rho_coarsening with:
    input:
        shards=plan.shards_of("fig3"),
    output:
        rho="results/tables/fig3_rho.csv",
        runs="results/tables/fig3_runs.csv",
        snapshots="results/tables/fig3_snapshots.csv",
        means="results/tables/fig3_means.csv",
        exponents="results/tables/fig3_exponents.csv",
        fits="results/tables/fig3_fits.csv",
        about="results/tables/fig3.json",
    log:
        "results/logs/tables/fig3.log",


# Not shown in the paper: the r above which extremists outnumber moderates.
use rule aggregate as polarization_share_of_extremists with:
    input:
        shards=plan.shards_of("polarization"),
    output:
        shares="results/tables/polarization_shares.csv",
        thresholds="results/tables/polarization_thresholds.csv",
        fits="results/tables/polarization_fits.csv",
        about="results/tables/polarization.json",
    log:
        "results/logs/tables/polarization.log",
