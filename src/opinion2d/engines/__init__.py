"""Faster ways to run the process that `core` defines. docs/engines.md explains each."""
