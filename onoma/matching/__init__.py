"""The pair model, its lattice, and the index of a list of names."""
