# Extension: two laws for the gap at breaking, and the Airy law for an interface's reach.
use rule aggregate as extension_gap_law_gaps_and_reaches with:
    input:
        shards_for("gap_law"),
    output:
        tables("gap_law", "gaps", "reaches", "moments", "exponents", "fits"),


use rule plot as extension_gap_law with:
    input:
        tables_for("gap_law"),
    output:
        figure("gap_law"),
