# Users' own experiments, from the section `sweeps` of the config.


# From the shards of all its points to a sweep's table.
rule sweep_table:
    input:
        lambda wildcards: plan.inputs("sweep", wildcards.sweep),
    output:
        "results/sweeps/{sweep}.csv",
    log:
        "results/logs/sweeps/{sweep}.table.log",
    resources:
        mem_mb=500,
        runtime=10,
        local_cores=1,
    params:
        config=plan.config_file,
    message:
        "Analysing the runs of the sweep {wildcards.sweep}"
    shell:
        job("make sweep {wildcards.sweep:q} {params.config} {output:q} > {log:q} 2>&1")


# From that table to its figure.
rule sweep_figure:
    input:
        lambda wildcards: plan.inputs("sweep_plot", wildcards.sweep),
    output:
        "figures/sweeps/{sweep}.pdf",
        "figures/sweeps/{sweep}.png",
    log:
        "results/logs/sweeps/{sweep}.plot.log",
    resources:
        mem_mb=400,
        runtime=5,
        local_cores=1,
    params:
        step="sweep_plot",
        config=plan.config_file,
    message:
        "Drawing {output[0]}"
    shell:
        job("make {params.step} {wildcards.sweep:q} {params.config} {output:q} > {log:q} 2>&1")


use rule sweep_figure as sweep_svg with:
    input:
        lambda wildcards: plan.inputs("sweep_svg", wildcards.sweep),
    output:
        "figures/sweeps/{sweep}.svg",
    log:
        "results/logs/sweeps/{sweep}.svg.log",
    params:
        step="sweep_svg",


rule sweeps:
    """The table and figure of every sweep in the config"""
    input:
        plan.sweep_figures,
