# Opinion dynamics in two dimensions: config -> shards -> tables -> figures, claims and the article.
# workflow/steps.smk has the steps that every figure takes, and workflow/rules/ each figure's tables.


include: "workflow/setup.smk"
include: "workflow/steps.smk"


for rule_file in sorted(locations.WORKFLOW.glob("rules/*.smk")):

    include: rule_file


# The first rule of this file is the default target.
rule all:
    """The paper's figures and claims"""
    input:
        plan.main_results,


rule extensions:
    """What the paper left open, and the article with all of it"""
    input:
        results_of("extensions"),
        "paper/replication-extended.pdf",


internals.keep_light_rules_local()

if not internals.is_module:

    report: "workflow/report/workflow.rst"

    onstart:
        plan.report_progress()
