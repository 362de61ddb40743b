# The lists and input functions that several rules use.

PAPER = list(studies.figures("replication"))
EXTENSIONS = list(studies.figures("extensions"))
FIGURE = "|".join(PAPER + EXTENSIONS)


def checked(paths, recipe):
    """Return an input function that gives these paths, and redoes the job if it is outdated."""

    def inputs(wildcards):
        plan.redo_if_outdated(recipe(wildcards))
        return paths(wildcards) if callable(paths) else paths

    return inputs


def figure_of(output):
    """Return the name of the figure whose tables are these outputs."""
    return Path(output.about).stem


def outputs_of(figure):
    """Return the files that the job of a figure's tables writes."""
    about = locations.ABOUT.format(figure=figure)
    return [str(path) for rule in workflow.rules if about in rule.output for path in rule.output]


def tables_of(figures, ending=".csv"):
    """Return the tables of these figures whose names end so."""
    return [path for figure in figures for path in outputs_of(figure) if path.endswith(ending)]


def all_sweeps(wildcards):
    if not plan.config.sweeps:
        exits.at_once("Bad config: it has no section sweeps")
    return [f"figures/sweeps/{name}.pdf" for name in plan.config.sweeps]


def figures_to_compare(wildcards):
    """Return the paper's figures, and the extensions' if they are made: those take long."""
    plan.refuse_other_models()
    has_extensions = all(plan.tables_recipe(figure).is_current() for figure in EXTENSIONS)
    return PAPER + EXTENSIONS if has_extensions else PAPER


def fits_to_compare(wildcards):
    """Return the fits of one figure, and have them compared whenever that is asked for."""
    plan.refuse_other_models()
    fits = tables_of([wildcards.figure], "_fits.csv")
    if not fits:
        exits.at_once(f"{wildcards.figure} measures no claim, so there is nothing to compare")
    plan.redo(f"compare/{wildcards.figure}")
    return fits


def article_to_publish(wildcards):
    """Return the whole article, or refuse before any job if the config is not the paper's."""
    with exits.refusing("Bad config"):
        settings.check_publishable(plan.config)
    return "paper/replication-extended.pdf"


def published_config():
    return settings.read_resolved(locations.PUBLISHED / "config.yaml")


def published_tables(figure):
    return sorted(map(str, locations.PUBLISHED.glob(f"tables/{figure}_*.csv")))


def published_figures():
    """Return the figures that have published tables. A new one has none yet."""
    return list(filter(published_tables, PAPER + EXTENSIONS))


def to_redraw(output, figures=None):
    """Return an input function for the published tables, which redoes its job every time."""

    def inputs(wildcards):
        names = figures() if figures else [wildcards.figure]
        tables = [path for name in names for path in published_tables(name)]
        if not tables:
            exits.at_once(f"The published run has no tables of {wildcards.figure}")
        plan.redo(output.format(**wildcards))
        return tables

    return inputs
