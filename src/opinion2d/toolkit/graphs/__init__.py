"""Users' graphs, from files, Python objects and the names of families. See docs/graphs.md.

    files -> loading -> the reader of a format -> listing -> named_graph -> topologies

An input that can mean two things is refused, with the option that settles it.
"""
