# The steps that every figure takes: simulate -> aggregate -> plot.
# `plan` is in src/opinion2d/pipeline/plan.py. It also decides which results are outdated.


# A shard's name holds all its parameters and the version of its code, so it can never go stale.
rule simulate:
    """One shard of any ensemble, on one core"""
    input:
        plan.prepare,
    output:
        "results/shards/{shard}.npz",
    log:
        "results/logs/shards/{shard}.log",
    priority: plan.priority
    resources:
        mem_mb=plan.megabytes,
        runtime=plan.minutes,
        local_cores=plan.local_cores,
    params:
        description=plan.description,
    message:
        "Simulating {wildcards.shard}"
    shell:
        job("shard {params.description:q} {output:q} > {log:q} 2>&1")


# From shards to tables. In rules/, each figure inherits this rule and names its own files.
rule aggregate:
    log:
        "results/logs/tables.log",
    resources:
        mem_mb=500,
        runtime=10,
        local_cores=1,
    params:
        config=plan.config_file,
    message:
        "Analysing the runs for {params.figure}"
    shell:
        job("make tables {params.figure} {params.config} {output:q} > {log:q} 2>&1")


# From results/tables/{figure}_*.csv to the figure.
rule plot:
    input:
        lambda wildcards: plan.inputs("plot", wildcards.figure),
    output:
        "figures/{figure}.pdf",
        report(
            "figures/{figure}.png",
            caption="report/figure.rst",
            category=lambda wildcards: studies.figures()[wildcards.figure].category,
            labels={"figure": "{figure}"},
        ),
    log:
        "results/logs/plots/{figure}.log",
    wildcard_constraints:
        figure=ANY_FIGURE,
    resources:
        mem_mb=400,
        runtime=5,
        local_cores=1,
    params:
        step="plot",
        config=plan.config_file,
        caption=plan.caption,
    message:
        "Drawing {output[0]}"
    shell:
        job("make {params.step} {wildcards.figure} {params.config} {output:q} > {log:q} 2>&1")


use rule plot as plot_svg with:
    input:
        lambda wildcards: plan.inputs("svg", wildcards.figure),
    output:
        "figures/{figure}.svg",
    log:
        "results/logs/plots/{figure}.svg.log",
    params:
        step="svg",


rule record_config:
    """The config as it was used"""
    input:
        plan.check_recorded_config,
    output:
        "results/config.yaml",
    log:
        "results/logs/settings.log",
    resources:
        mem_mb=100,
        runtime=5,
        local_cores=1,
    params:
        config=plan.config_file,
    message:
        "Recording the config"
    shell:
        "cp {params.config} {output} 2> {log}"


rule prune:
    """Delete the shards of other code"""
    log:
        "results/logs/prune.log",
    resources:
        mem_mb=300,
        runtime=5,
        local_cores=1,
    params:
        config=plan.config_file,
    shell:
        job("prune {params.config} 2> {log:q}")
