"""Errors, limits, threads, flat sequences, atomic files, and shared Cython includes."""
