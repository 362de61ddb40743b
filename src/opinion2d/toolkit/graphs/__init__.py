"""Users' graphs, from files, Python objects and the names of families. See docs/graphs.md.

    unpacking -> loading -> the reader of a format -> listing -> named_graph -> topologies

Nothing is imported here, so that a shard that needs `numbering` loads no reader.
"""
