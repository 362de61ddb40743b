from opinion2d.studies.coarsening import ensembles as coarsening
from opinion2d.studies.consensus_time import ensembles as consensus_time
from opinion2d.studies.mean_field import ensembles as mean_field


# Extension: the complete graph beside the lattice.
use rule aggregate as extension_mean_field_and_lattice with:
    input:
        shards_for(
            "mean_field",
            mean_field.complete_graphs,
            mean_field.furthest_in_r,
            consensus_time.by_side_and_ratio,
            coarsening.by_ratio,
        ),
    output:
        tables(
            "mean_field",
            "complete",
            "growth",
            "lattice_times",
            "lattice_shares",
            "exponents",
            "fits",
        ),


use rule plot as extension_mean_field with:
    input:
        tables_for("mean_field"),
    output:
        figure("mean_field"),


# Extension: when extremists take the lead, on the lattice and on the complete graph.
use rule aggregate as extension_lead_of_extremists with:
    input:
        shards_for("lead", mean_field.camps),
    output:
        tables("lead", "times", "exponents", "fits"),


use rule plot as extension_lead with:
    input:
        tables_for("lead"),
    output:
        figure("lead"),
