"""Tools for users' own work: the Python calls, the command line, graphs, starts and sweeps."""
