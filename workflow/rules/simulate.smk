# From the config to shards. A shard is a batch of runs, with a random stream of its own.


# A shard's name holds all its parameters and the version of its code, so it can never go stale.
rule simulate:
    """One shard of any ensemble, on one core"""
    output:
        shard="results/shards/{shard}.npz",
    log:
        "results/logs/shards/{shard}.log",
    benchmark:
        "results/timings/{shard}.tsv"
    priority: plan.shards.priority
    resources:
        mem_mb=plan.shards.megabytes,
        runtime=plan.shards.minutes,
        local_cores=plan.shards.local_cores,
    params:
        description=plan.shards.description,
    message:
        "Simulating {wildcards.shard}"
    script:
        "../scripts/simulate.py"


rule prune:
    """Delete the shards of other code"""
    log:
        "results/logs/prune.log",
    params:
        wanted=lambda wildcards: plan.shards.of_config(),
    script:
        "../scripts/prune.py"
