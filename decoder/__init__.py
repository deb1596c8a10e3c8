"""N-gram estimation, beam search, N-best lists, weight tuning and reranking."""
