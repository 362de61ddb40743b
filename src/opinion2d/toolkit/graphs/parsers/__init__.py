"""A parser for each format that `documents` reads. Each yields edges, and fills a `Document`."""
