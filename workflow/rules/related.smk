# Extension: coarsening, stripes and consensus times of the related models.
use rule aggregate as extension_related_models with:
    input:
        shards_for("related"),
    output:
        tables("related", "rho", "times", "summary", "exponents", "fits"),


use rule plot as extension_related with:
    input:
        tables_for("related"),
    output:
        figure("related"),
