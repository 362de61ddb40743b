# The tables of src/opinion2d/paper/consensus_time/. The rule `plot` draws each figure from them.


# Fig. 4: the consensus time τ against r, and its collapses at small and at large r.
use rule aggregate as fig04_tau_of_r_collapse with:
    input:
        shards=plan.shards_of("fig4"),
    output:
        times="results/tables/fig4_times.csv",
        exponents="results/tables/fig4_exponents.csv",
        fits="results/tables/fig4_fits.csv",
        about="results/tables/fig4.json",
    log:
        "results/logs/tables/fig4.log",
