"""Shares of nodes by opinion, and of edges between unlike states."""

import numpy as np

from opinion2d.core.arrays import Floats, Ints, States
from opinion2d.core.jit import kernel
from opinion2d.core.model.process import Process
from opinion2d.core.model.topologies import Complete, Lattice


@kernel
def _count(states: States, opinions: States) -> Ints:
    counts = np.empty((len(states), len(opinions)), np.int64)
    for run in range(len(states)):
        state = states[run]
        for column, opinion in enumerate(opinions):
            count = np.int32(0)
            for node in range(len(state)):
                count = np.int32(count + (state[node] == opinion))
            counts[run, column] = count
    return counts


def opinion_densities(states: States, process: Process) -> Floats:
    """x_k of each run, shape (runs, opinions), in the order of the model's opinions."""
    model, kinds = process.model, np.array(process.model.states, np.int8)
    counts = states[:, kinds + model.offset] if process.on_counts else _count(states, kinds)
    for column, opinion in enumerate(model.zealots, len(model.opinions)):
        counts[:, model.opinions.index(opinion)] += counts[:, column]
    return counts[:, : len(model.opinions)] / process.nodes


def moderate_density(states: States, process: Process) -> Floats:
    """x_1 + x_-1 of each run."""
    moderate = np.abs(process.model.opinions) == 1
    return np.asarray(opinion_densities(states, process)[:, moderate].sum(axis=1))


@kernel
def _unlike_on_lattice(states: States, rows: int, columns: int) -> Ints:
    counts = np.empty(len(states), np.int64)
    for run in range(len(states)):
        count = np.int32(0)
        for y in range(rows):
            row, below = states[run, y * columns :], states[run, (y + 1) % rows * columns :]
            right = row[1:]
            for x in range(columns):
                count = np.int32(count + (row[x] != below[x]))
            for x in range(columns - 1):
                count = np.int32(count + (row[x] != right[x]))
            count += row[columns - 1] != row[0]
        counts[run] = count
    return counts


@kernel
def _unlike(states: States, edges: Ints) -> Ints:
    counts = np.zeros(len(states), np.int64)
    for run, state in enumerate(states):
        for edge in range(len(edges)):
            counts[run] += state[edges[edge, 0]] != state[edges[edge, 1]]
    return counts


def interface_density(states: States, process: Process) -> Floats:
    """rho of each run: the share of edges whose ends differ in opinion, not only in sign."""
    where, nodes = process.topology, process.nodes
    if isinstance(where, Complete):
        x = opinion_densities(states, process)
        return np.asarray((x * (1 - x)).sum(axis=1) * nodes / (nodes - 1))
    opinions = process.model.opinions_in(states)
    if isinstance(where, Lattice):
        return _unlike_on_lattice(opinions, where.rows, where.columns) / (2 * nodes)
    return _unlike(opinions, where.edges) / len(where.edges)
