"""The names of organisations and ships."""
