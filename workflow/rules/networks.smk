# Extension: consensus and polarization against the mean degree, the rewiring and M.
use rule aggregate as extension_networks_times_and_extremists with:
    input:
        shards_for("networks"),
    output:
        tables("networks", "degrees", "rewiring", "extremes", "exponents", "fits"),


use rule plot as extension_networks with:
    input:
        tables_for("networks"),
    output:
        figure("networks"),
