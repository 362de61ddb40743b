"""The commands that the workflow's rules run. They are not a public interface.

Each imports what it needs when it is called: there are hundreds of jobs, and imports take seconds.
"""

from pathlib import Path

import typer

from opinion2d import studies
from opinion2d.pipeline import exits, locations, recipes, settings, store
from opinion2d.pipeline.recipes import Product
from opinion2d.reading import config_file
from opinion2d.shards.saving import write_text

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command()
def shard(stem: str, threads: int = 1, until: int = 0) -> None:
    from opinion2d.pipeline.simulating import simulate

    simulate(store.find(settings.of_this_job(), stem), threads, until)


@app.command("settings")
def record_settings() -> None:
    with recipes.SETTINGS.making(config := settings.of_this_job()) as record:
        write_text(Path(locations.RESOLVED_CONFIG), config_file.dump(config))
        record.add(locations.RESOLVED_CONFIG)


@app.command()
def tables(figure: str) -> None:
    with Product("tables", figure).making(config := settings.of_this_job()) as record:
        from opinion2d.pipeline.tables import make_tables

        make_tables(figure, config, record)


@app.command()
def plot(figure: str) -> None:
    with Product("plot", figure).making(config := settings.of_this_job()) as record:
        from opinion2d.pipeline.figures import draw

        outputs = locations.figure_files(figure)
        draw(figure, config, map(Path, Product("tables", figure).record().files), outputs)
        record.add(*outputs)


@app.command()
def sweep(name: str) -> None:
    with Product("sweep", name).making(config := settings.of_this_job()) as record:
        from opinion2d.pipeline.sweeps import make_table

        make_table(name, config, record)


@app.command()
def sweep_plot(name: str) -> None:
    with Product("sweep_plot", name).making(config := settings.of_this_job()) as record:
        from opinion2d.pipeline.sweeps import draw

        draw(name, config, record)


@app.command()
def claims(part: str) -> None:
    with Product("claims", part).making(config := settings.of_this_job()) as record:
        from opinion2d.pipeline.verdicts import make_claims

        make_claims(part, config)
        record.add(*locations.claim_files(part))


@app.command()
def article(part: str) -> None:
    with Product("article", part).making(settings.of_this_job()) as record:
        from opinion2d.pipeline import article, provenance, publishing

        parts, out = locations.parts_up_to(part), Path(locations.ARTICLES[part])
        tables, jobs = recipes.table_files(*parts), publishing.job_times(parts)
        figures = [Path(locations.figure_files(name)[0]) for name in studies.figures(*parts)]
        run = article.Run(Path("results"), tables, figures, jobs, provenance.describe())
        article.build(run, parts, out)
        record.add(out)


@app.command()
def publish() -> None:
    from opinion2d.pipeline.publishing import publish

    publish(settings.of_this_job())


@app.command()
def redraw(workers: int) -> None:
    from opinion2d.pipeline.published import redraw

    redraw(workers)


@app.command()
def compare(claims: list[Path]) -> None:
    from opinion2d.pipeline.published import compare

    compare(claims, settings.of_this_job())


@app.command()
def prune() -> None:
    print(store.prune(settings.of_this_job()))


if __name__ == "__main__":
    exits.run(app)
