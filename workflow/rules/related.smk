from opinion2d.studies.related import ensembles as related


# Extension: coarsening, stripes and consensus times of the related models.
use rule aggregate as extension_related_models with:
    input:
        shards_for(
            "related",
            related.from_random_starts,
            related.from_stripes,
            related.wandering,
            related.coarsening,
        ),
    output:
        tables("related", "rho", "times", "summary", "exponents", "fits"),


use rule plot as extension_related with:
    input:
        tables_for("related"),
    output:
        figure("related"),
