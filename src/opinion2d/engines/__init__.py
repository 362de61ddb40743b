"""How runs are advanced. Every engine samples the same process."""
