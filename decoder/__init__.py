"""One word: n-grams, networks, beam search, N-best lists and weight tuning."""
