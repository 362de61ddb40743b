# The run in paper/published/: comparing with it, redrawing it, and replacing it.


# It declares no outputs, so that it runs and speaks whenever it is asked for.
rule compare:
    """Your claims beside the published ones"""
    input:
        fits=lambda wildcards: tables_of(figures_to_compare(wildcards), "_fits.csv"),
        abouts=lambda wildcards: tables_of(figures_to_compare(wildcards), ".json"),
        claims="results/claims.csv",
    log:
        "results/logs/compare.log",
    resources:
        mem_mb=300,
        local_cores=1,
    params:
        same_seed=lambda wildcards: plan.config.seed == published_config().seed,
    message:
        "Comparing with the published run"
    script:
        "../scripts/compare.py"


use rule compare as compare_figure with:
    input:
        fits=fits_to_compare,
        abouts=["results/tables/{figure}.json"],
    output:
        text="compare/{figure}",
    log:
        "results/logs/compare/{figure}.log",
    wildcard_constraints:
        figure=FIGURE,


use rule plot as redraw_figure with:
    input:
        tables=to_redraw("redrawn/figures/{figure}.pdf"),
    output:
        pdf="redrawn/figures/{figure}.pdf",
        png="redrawn/figures/{figure}.png",
    log:
        "redrawn/logs/{figure}.log",
    params:
        recipe=None,


use rule plot as redraw_svg with:
    input:
        tables=to_redraw("redrawn/figures/{figure}.svg"),
    output:
        svg="redrawn/figures/{figure}.svg",
    log:
        "redrawn/logs/{figure}.svg.log",
    params:
        recipe=None,


rule redraw:
    """The published figures, article and supplement, with no simulation"""
    input:
        tables=to_redraw("redrawn/replication.pdf", published_figures),
        figures=lambda wildcards: expand("redrawn/figures/{name}.pdf", name=published_figures()),
    output:
        article="redrawn/replication.pdf",
        supplement="redrawn/supplement.pdf",
    log:
        "redrawn/logs/article.log",
    resources:
        mem_mb=500,
        local_cores=1,
    params:
        about=lambda wildcards: about_article(published_config(), BOTH_PARTS),
    message:
        "Typesetting {output}"
    script:
        "../scripts/typeset_published.py"


# The published files are not declared as outputs: Snakemake would delete them before the job.
rule publish:
    """Replace the published run"""
    input:
        article=article_to_publish,
        supplement="paper/supplement.pdf",
        results=ALL_CLAIMS + tables_of(PAPER + EXTENSIONS),
    log:
        "results/logs/publish.log",
    params:
        parts=BOTH_PARTS,
        config=lambda wildcards: config_file.dump(plan.config),
    message:
        "Copying the tables and the article to paper/published"
    script:
        "../scripts/publish.py"
