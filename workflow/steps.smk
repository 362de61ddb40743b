# The steps that every figure takes: simulate -> aggregate -> plot. Studies inherit the last two.


# A shard's name holds all its parameters and the version of its code, so it can never go stale.
rule simulate:
    """One shard of any ensemble"""
    input:
        plan.stage_before,
    output:
        locations.SHARD,
    log:
        locations.SHARD_LOG,
    priority: plan.priority
    threads: plan.threads
    resources:
        mem_mb=plan.megabytes,
        runtime=plan.minutes,
    params:
        until=lambda wildcards: plan.stage(wildcards).until,
    message:
        "Simulating {wildcards.shard}"
    shell:
        "job shard --threads {threads} --until {params.until} {wildcards.shard:q} > {log:q} 2>&1"


# A long shard is begun on many cores, which it gives back when its last runs share one word.
use rule simulate as simulate_until with:
    output:
        temp(touch(locations.STAGE_DONE)),
    log:
        locations.STAGE_LOG,
    wildcard_constraints:
        until=r"\d+",
    message:
        "Simulating {wildcards.shard} until {wildcards.until} runs are left"


# From shards to the tables of a figure.
rule aggregate:
    log:
        "results/logs/tables/{figure}.log",
    resources:
        mem_mb=500,
        runtime=10,
    message:
        "Analysing the runs for {wildcards.figure}"
    shell:
        "job tables {wildcards.figure} > {log:q} 2>&1"


# From its tables to the figure.
rule plot:
    log:
        "results/logs/plots/{figure}.log",
    resources:
        mem_mb=400,
        runtime=5,
    params:
        caption=plan.caption,
    message:
        "Drawing {output[0]}"
    shell:
        "job plot {wildcards.figure} > {log:q} 2>&1"


rule record_config:
    """The config as it was used"""
    input:
        lambda wildcards: plan.if_outdated(recipes.SETTINGS),
    output:
        locations.RESOLVED_CONFIG,
    log:
        "results/logs/settings.log",
    resources:
        mem_mb=100,
        runtime=5,
    message:
        "Recording the config"
    shell:
        "job settings > {log:q} 2>&1"


rule prune:
    """Delete the shards of other code"""
    log:
        "results/logs/prune.log",
    resources:
        mem_mb=300,
        runtime=5,
    shell:
        "job prune 2> {log:q}"
