"""Multispin coding: up to 512 runs at once, as replicas in the bits of wide words.

A node's state is written in binary, and each digit has a word of its own, called a plane. Bit k of
every word belongs to replica k, so one bitwise operation updates all replicas. They all try the
same nodes in a step, but each has its own bit of every Bernoulli mask.
"""
