"""Users' own sweeps, from the section `sweeps` of the config. They add nothing to the article."""
