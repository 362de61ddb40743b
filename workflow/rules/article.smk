# From the studies' fits and figures to the verdicts and the article.

ONLY_PAPER = {"replication": PAPER}
BOTH_PARTS = {"replication": PAPER, "extensions": EXTENSIONS}
CLAIMS = locations.claim_files("replication")
ALL_CLAIMS = CLAIMS + locations.claim_files("extensions")


rule claims:
    input:
        fits=checked(
            tables_of(PAPER, "_fits.csv"), lambda wildcards: plan.claims_recipe("replication")
        ),
        fig6_times="results/tables/fig6_times.csv",
    output:
        table=report(
            "results/claims.csv", "../report/claims.rst", "Claims", labels={"part": "paper"}
        ),
        text="results/claims.md",
        alternatives="results/alternatives.csv",
    log:
        "results/logs/replication_claims.log",
    resources:
        mem_mb=300,
        local_cores=1,
    params:
        title="The paper's claims",
        claims=lambda wildcards: studies.claims_of("replication"),
        config=lambda wildcards: plan.config_for("opinion2d.pipeline.verdicts"),
        recipe=lambda wildcards: plan.claims_recipe("replication"),
    message:
        "Judging the claims for {output.table}"
    script:
        "../scripts/claims.py"


use rule claims as claims_of_extensions with:
    input:
        fits=checked(
            tables_of(EXTENSIONS, "_fits.csv"), lambda wildcards: plan.claims_recipe("extensions")
        ),
    output:
        table=report(
            "results/extensions_claims.csv",
            "../report/claims.rst",
            "Claims",
            labels={"part": "extensions"},
        ),
        text="results/extensions_claims.md",
        alternatives="results/extensions_alternatives.csv",
    log:
        "results/logs/extensions_claims.log",
    params:
        title="The claims of the extensions",
        claims=lambda wildcards: studies.claims_of("extensions"),
        recipe=lambda wildcards: plan.claims_recipe("extensions"),


# The text lies in paper/text/.
rule article:
    input:
        claims=checked(
            CLAIMS, lambda wildcards: plan.article_recipe("paper/replication.pdf", ONLY_PAPER)
        ),
        tables=tables_of(PAPER),
        abouts=tables_of(PAPER, ".json"),
        figures=expand("figures/{name}.pdf", name=PAPER),
    output:
        article="paper/replication.pdf",
    log:
        "results/logs/article.log",
    resources:
        mem_mb=500,
        local_cores=1,
    params:
        parts=ONLY_PAPER,
        about=lambda wildcards: about_article(plan.config, ONLY_PAPER),
        recipe=lambda wildcards, output: plan.article_recipe(output.article, ONLY_PAPER),
    message:
        "Typesetting {output}"
    script:
        "../scripts/typeset.py"


use rule article as article_extended with:
    input:
        claims=checked(
            ALL_CLAIMS,
            lambda wildcards: plan.article_recipe("paper/replication-extended.pdf", BOTH_PARTS),
        ),
        tables=tables_of(PAPER + EXTENSIONS),
        abouts=tables_of(PAPER + EXTENSIONS, ".json"),
        figures=expand("figures/{name}.pdf", name=PAPER + EXTENSIONS),
    output:
        article="paper/replication-extended.pdf",
        supplement="paper/supplement.pdf",
    log:
        "results/logs/extended_article.log",
    params:
        parts=BOTH_PARTS,
        about=lambda wildcards: about_article(plan.config, BOTH_PARTS),
        recipe=lambda wildcards, output: plan.article_recipe(output.article, BOTH_PARTS),
