# The tables of src/opinion2d/paper/breaking/. The rule `plot` draws each figure from them.


# Fig. 7: the life of a stripe, and the times that it decides.
use rule aggregate as fig07_life_of_stripes with:
    input:
        shards=plan.shards_of("fig7"),
    output:
        snapshots="results/tables/fig7_snapshots.csv",
        edges="results/tables/fig7_edges.csv",
        times="results/tables/fig7_times.csv",
        fits="results/tables/fig7_fits.csv",
        about="results/tables/fig7.json",
    log:
        "results/logs/tables/fig7.log",


# Fig. 8: interfaces as point particles.
use rule aggregate as fig08_interfaces_as_points with:
    input:
        shards=plan.shards_of("fig8"),
    output:
        snapshots="results/tables/fig8_snapshots.csv",
        edges="results/tables/fig8_edges.csv",
        about="results/tables/fig8.json",
    log:
        "results/logs/tables/fig8.log",


# Fig. 9: the mean breaking time beside its three approximations.
use rule aggregate as fig09_breaking_times with:
    input:
        shards=plan.shards_of("fig9"),
    output:
        times="results/tables/fig9_times.csv",
        slopes="results/tables/fig9_slopes.csv",
        fits="results/tables/fig9_fits.csv",
        about="results/tables/fig9.json",
    log:
        "results/logs/tables/fig9.log",


# Fig. 10: interfaces as rods.
use rule aggregate as fig10_interfaces_as_rods with:
    input:
        shards=plan.shards_of("fig10"),
    output:
        snapshots="results/tables/fig10_snapshots.csv",
        edges="results/tables/fig10_edges.csv",
        about="results/tables/fig10.json",
    log:
        "results/logs/tables/fig10.log",
