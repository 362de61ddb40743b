"""Drawing: the look that all figures share, and saving them as files."""
