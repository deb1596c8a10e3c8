"""Where the pickles of the first release look for this class."""

from onoma.spelling.engine import Options

__all__ = ["Options"]
