# Fig. 4: the consensus time τ against r, and its collapses at small and at large r.
use rule aggregate as fig04_tau_of_r_collapse with:
    input:
        shards_for("fig4"),
    output:
        tables("fig4", "times", "exponents", "fits"),


use rule plot as fig04 with:
    input:
        tables_for("fig4"),
    output:
        figure("fig4"),
