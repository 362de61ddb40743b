# Fig. 7: the life of a stripe, and the times that it decides.
use rule aggregate as fig07_life_of_stripes with:
    input:
        shards_for("fig7"),
    output:
        tables("fig7", "snapshots", "edges", "times", "fits"),


use rule plot as fig07 with:
    input:
        tables_for("fig7"),
    output:
        figure("fig7"),


# Fig. 8: interfaces as point particles.
use rule aggregate as fig08_interfaces_as_points with:
    input:
        shards_for("fig8"),
    output:
        tables("fig8", "snapshots", "edges"),


use rule plot as fig08 with:
    input:
        tables_for("fig8"),
    output:
        figure("fig8"),


# Fig. 9: the mean breaking time beside its three approximations.
use rule aggregate as fig09_breaking_times with:
    input:
        shards_for("fig9"),
    output:
        tables("fig9", "times", "slopes", "fits"),


use rule plot as fig09 with:
    input:
        tables_for("fig9"),
    output:
        figure("fig9"),


# Fig. 10: interfaces as rods.
use rule aggregate as fig10_interfaces_as_rods with:
    input:
        shards_for("fig10"),
    output:
        tables("fig10", "snapshots", "edges"),


use rule plot as fig10 with:
    input:
        tables_for("fig10"),
    output:
        figure("fig10"),
