# From shards to tables, and from tables to figures.


# Each figure inherits this rule, and names its shards and tables: see survival.smk.
# Its output `about` holds what the figure shows beside the tables, such as its title.
rule aggregate:
    log:
        "results/logs/tables.log",
    resources:
        mem_mb=500,
        local_cores=1,
    params:
        figure=lambda wildcards, output: figure_of(output),
        study=lambda wildcards, output: studies.study_of(figure_of(output)),
        config=lambda wildcards, output: plan.use_config(figure_of(output)),
        recipe=lambda wildcards, output: plan.tables_recipe(figure_of(output)),
    message:
        "Analysing the runs for {params.figure}"
    script:
        "../scripts/aggregate.py"


rule plot:
    input:
        tables=checked(
            lambda wildcards: outputs_of(wildcards.figure),
            lambda wildcards: plan.plot_recipe(wildcards.figure, "pdf"),
        ),
    output:
        pdf="figures/{figure}.pdf",
        png=report(
            "figures/{figure}.png",
            caption="../report/figure.rst",
            category=lambda wildcards: studies.figures()[wildcards.figure].category,
            labels={"figure": "{figure}"},
        ),
    log:
        "results/logs/plots/{figure}.log",
    wildcard_constraints:
        figure=FIGURE,
    resources:
        mem_mb=400,
        local_cores=1,
    params:
        study=lambda wildcards: studies.study_of(wildcards.figure),
        style=plan.config.style,
        caption=plan.caption,
        recipe=lambda wildcards: plan.plot_recipe(wildcards.figure, "pdf"),
    message:
        "Drawing {output[0]}"
    script:
        "../scripts/plot.py"


use rule plot as plot_svg with:
    input:
        tables=checked(
            lambda wildcards: outputs_of(wildcards.figure),
            lambda wildcards: plan.plot_recipe(wildcards.figure, "svg"),
        ),
    output:
        svg="figures/{figure}.svg",
    log:
        "results/logs/plots/{figure}.svg.log",
    params:
        recipe=lambda wildcards: plan.plot_recipe(wildcards.figure, "svg"),
