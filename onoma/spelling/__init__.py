"""A whole name: word candidates, counts, known names, reranking and metrics."""
