"""Users' files in and out, the count index, and the model file."""
