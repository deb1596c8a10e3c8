"""Where the pickles of the first release look for this class."""

from onoma.stores.model_file import ModelFile

__all__ = ["ModelFile"]
