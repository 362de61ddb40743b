"""The physics: rules, topologies, starts, stops, the update loop and observables.

It rests only on `jit` and `probability`. The tour in docs/development.md reads it in order.
"""
