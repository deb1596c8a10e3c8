"""Where the pickles of the first release look for this class."""

from onoma.formats.model_file import ModelFile

__all__ = ["ModelFile"]
