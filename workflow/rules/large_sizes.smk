# Extension: the breaking time up to L = 750, estimated from narrow strips.
use rule aggregate as extension_large_sizes_estimator with:
    input:
        shards_for("large_sizes"),
    output:
        tables("large_sizes", "times", "direct", "checks", "slopes", "law", "fits"),


use rule plot as extension_large_sizes with:
    input:
        tables_for("large_sizes"),
    output:
        figure("large_sizes"),
