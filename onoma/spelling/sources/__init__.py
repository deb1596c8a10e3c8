"""The sources of candidates for a whole name. `offers.py` has their interface."""
