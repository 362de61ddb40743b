"""Runs the command line as `python -m opinion2d`."""

from opinion2d.toolkit.cli import main

main()
