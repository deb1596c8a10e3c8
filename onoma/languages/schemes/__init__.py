"""Romanising by rule: what a scheme is, and rules too long for a language's own module."""
