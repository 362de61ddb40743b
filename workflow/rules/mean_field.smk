# Extension: the complete graph beside the lattice.
use rule aggregate as extension_mean_field_and_lattice with:
    input:
        shards_for("mean_field"),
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
        shards_for("lead"),
    output:
        tables("lead", "times", "exponents", "fits"),


use rule plot as extension_lead with:
    input:
        tables_for("lead"),
    output:
        figure("lead"),
