# Fig. 3: the density ρ of interfaces, in single runs and on average.
use rule aggregate as fig03_rho_coarsening with:
    input:
        shards_for("fig3"),
    output:
        tables("fig3", "rho", "runs", "snapshots", "means", "exponents", "fits"),


use rule plot as fig03 with:
    input:
        tables_for("fig3"),
    output:
        figure("fig3"),


# Not shown in the paper: the r above which extremists outnumber moderates.
use rule aggregate as polarization_share_of_extremists with:
    input:
        shards_for("polarization"),
    output:
        tables("polarization", "shares", "thresholds", "fits"),


use rule plot as polarization with:
    input:
        tables_for("polarization"),
    output:
        figure("polarization"),
