# Opinion dynamics in two dimensions: config -> shards -> tables -> figures, claims and the article.
# Each study has a rule file in workflow/rules/, and a folder in src/opinion2d/studies/.


report: "workflow/report/workflow.rst"


include: "workflow/setup.smk"
include: "workflow/steps.smk"


for rule_file in sorted(locations.WORKFLOW.glob("rules/*.smk")):

    include: rule_file


rule all:
    """The paper's figures and claims"""
    default_target: True
    input:
        plan.results_of("replication"),


rule extensions:
    """What the paper left open, and the article with all of it"""
    input:
        plan.results_of("extensions"),
        rules.article_extended.output,


# Only shards are worth a cluster job. `localrule` would not do: `use rule` does not inherit it.
workflow.localrules(*(one.name for one in workflow.rules if "shard" not in one.wildcard_names))


onstart:
    monitor.watch(
        [
            plan.shard(job.wildcards)
            for job in workflow.dag.needrun_jobs()
            if job.name == "simulate"
        ],
        slots=workflow.cores if workflow.local_exec else workflow.nodes,
        are_local=workflow.local_exec,
    )
