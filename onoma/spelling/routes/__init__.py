"""Each name to the model or the scheme of its language."""
