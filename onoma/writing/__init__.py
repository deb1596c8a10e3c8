"""One module for each writing system; a name read into parts, and written from them."""
