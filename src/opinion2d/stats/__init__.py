"""Resampling, fits and verdicts."""
