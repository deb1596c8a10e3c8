"""`onoma serve`: a page and JSON routes, on the public interface alone."""
