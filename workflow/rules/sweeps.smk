# Users' own experiments, from the section `sweeps` of the config.


rule sweep_table:
    input:
        shards=checked(
            lambda wildcards: plan.sweep_shards(wildcards.sweep),
            lambda wildcards: plan.sweep_recipe(wildcards.sweep),
        ),
    output:
        table="results/sweeps/{sweep}.csv",
        fits="results/sweeps/{sweep}.fits.csv",
        about="results/sweeps/{sweep}.json",
    log:
        "results/logs/sweeps/{sweep}.table.log",
    wildcard_constraints:
        sweep=r".+(?<!\.fits)",
    resources:
        mem_mb=500,
        local_cores=1,
    params:
        config=lambda wildcards: plan.sweep_config(wildcards.sweep),
        recipe=lambda wildcards: plan.sweep_recipe(wildcards.sweep),
    message:
        "Analysing the runs of the sweep {wildcards.sweep}"
    script:
        "../scripts/aggregate_sweep.py"


rule sweep_figure:
    input:
        table=checked(
            lambda wildcards: f"results/sweeps/{wildcards.sweep}.csv",
            lambda wildcards: plan.sweep_plot_recipe(wildcards.sweep, "pdf"),
        ),
        fits="results/sweeps/{sweep}.fits.csv",
        about="results/sweeps/{sweep}.json",
    output:
        pdf="figures/sweeps/{sweep}.pdf",
        png="figures/sweeps/{sweep}.png",
    log:
        "results/logs/sweeps/{sweep}.plot.log",
    resources:
        mem_mb=400,
        local_cores=1,
    params:
        style=plan.config.style,
        recipe=lambda wildcards: plan.sweep_plot_recipe(wildcards.sweep, "pdf"),
    message:
        "Drawing {output[0]}"
    script:
        "../scripts/plot_sweep.py"


use rule sweep_figure as sweep_svg with:
    input:
        table=checked(
            lambda wildcards: f"results/sweeps/{wildcards.sweep}.csv",
            lambda wildcards: plan.sweep_plot_recipe(wildcards.sweep, "svg"),
        ),
        fits="results/sweeps/{sweep}.fits.csv",
        about="results/sweeps/{sweep}.json",
    output:
        svg="figures/sweeps/{sweep}.svg",
    log:
        "results/logs/sweeps/{sweep}.svg.log",
    params:
        recipe=lambda wildcards: plan.sweep_plot_recipe(wildcards.sweep, "svg"),


rule sweeps:
    """The table and figure of every sweep in the config"""
    input:
        figures=all_sweeps,
