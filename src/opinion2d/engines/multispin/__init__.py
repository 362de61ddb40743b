"""The bit-sliced engine: each bit of a wide word, a lane, is one run."""
