"""Prints graph-tool's CPU seconds per voter update on the edges in a .npy file.

It runs in the Python that has graph-tool, which need not have opinion2d.
"""

import sys
import time

import numpy as np
from graph_tool import Graph
from graph_tool.dynamics import VoterState

UPDATES = 5_000_000

if __name__ == "__main__":
    graph = Graph(directed=False)
    graph.add_edge_list(np.load(sys.argv[1]))
    state = VoterState(graph, q=2)
    start = time.process_time()
    state.iterate_async(niter=UPDATES)
    print((time.process_time() - start) / UPDATES)
