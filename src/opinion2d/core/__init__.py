"""The physics: rules, topologies, starts, stops, the update loop and observables.

It imports nothing else of ours. docs/tour.md reads it in order.
"""
