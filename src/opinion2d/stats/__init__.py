"""Statistics of finished runs: bootstrap errors, fits, and the verdicts on claims."""
