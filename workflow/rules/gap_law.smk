from opinion2d.studies.breaking import ensembles as breaking
from opinion2d.studies.gap_law import ensembles as gap_law
from opinion2d.studies.large_sizes import ensembles as large_sizes


# Extension: two laws for the gap at breaking, and the Airy law for an interface's reach.
use rule aggregate as extension_gap_law_gaps_and_reaches with:
    input:
        shards_for("gap_law", breaking.from_stripes, large_sizes.strips, gap_law.rough_interfaces),
    output:
        tables("gap_law", "gaps", "reaches", "moments", "exponents", "fits"),


use rule plot as extension_gap_law with:
    input:
        tables_for("gap_law"),
    output:
        figure("gap_law"),
