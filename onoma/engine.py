"""Where the pickles of the first release look for this class."""

from onoma.spelling.options import Options

__all__ = ["Options"]
