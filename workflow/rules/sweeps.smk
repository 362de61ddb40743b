# Users' own experiments, from the section `sweeps` of the config.


rule sweep_table:
    input:
        plan.sweep_shards,
    output:
        locations.SWEEP_TABLE,
    log:
        "results/logs/sweeps/{sweep}.table.log",
    resources:
        mem_mb=500,
        runtime=10,
    message:
        "Analysing the runs of the sweep {wildcards.sweep}"
    shell:
        "job sweep {wildcards.sweep:q} > {log:q} 2>&1"


rule sweep_figure:
    input:
        plan.sweep_table,
    output:
        locations.figure_files("{sweep}", locations.SWEEP_FIGURES),
    log:
        "results/logs/sweeps/{sweep}.plot.log",
    resources:
        mem_mb=400,
        runtime=5,
    message:
        "Drawing {output[0]}"
    shell:
        "job sweep-plot {wildcards.sweep:q} > {log:q} 2>&1"


rule sweeps:
    """The table and figure of every sweep in the config"""
    input:
        plan.sweep_figures,
