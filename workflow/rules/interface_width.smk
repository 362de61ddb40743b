# The tables of src/opinion2d/paper/interface_width/. The rule `plot` draws each figure from them.


# Fig. 11: the gap at breaking, and the collapse of the interface width.
use rule aggregate as fig11_gap_and_interface_width with:
    input:
        shards=plan.shards_of("fig11"),
    output:
        gaps="results/tables/fig11_gaps.csv",
        widths="results/tables/fig11_widths.csv",
        exponents="results/tables/fig11_exponents.csv",
        fits="results/tables/fig11_fits.csv",
        about="results/tables/fig11.json",
    log:
        "results/logs/tables/fig11.log",
