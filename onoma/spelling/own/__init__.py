"""What a model knows of its language's own names."""
