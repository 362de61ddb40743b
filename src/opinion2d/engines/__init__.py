"""Faster ways to run the process that `core` defines. docs/performance.md explains each."""
