"""Letter alignment, symmetrisation, block features, extraction and the block table."""
