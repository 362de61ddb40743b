# Fig. 11: the gap at breaking, and the collapse of the interface width.
use rule aggregate as fig11_gap_and_interface_width with:
    input:
        shards_for("fig11"),
    output:
        tables("fig11", "gaps", "widths", "exponents", "fits"),


use rule plot as fig11 with:
    input:
        tables_for("fig11"),
    output:
        figure("fig11"),
