"""From name pairs to a model file."""
