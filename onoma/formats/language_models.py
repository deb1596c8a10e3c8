"""A user's ARPA or KenLM file: opened with a clear error, or carried inside a model."""

import os
import re
import tempfile
from pathlib import Path

import numpy as np

from onoma.base.errors import InputError
from onoma.base.holders import holder
from onoma.base.sequences import Array
from onoma.formats.text_files import FilePath
from onoma.toolkit_wrappers.kenlm_model import KenlmModel

# KenLM starts its reason with a place in its own source code.
_PREAMBLE = re.compile(r".*? threw \w+(?: because `.*?')?\.\s*", re.DOTALL)
_LONGEST_REASON = 240


def open_lm(path: FilePath) -> KenlmModel:
    """Raises InputError with KenLM's reason if it refuses the file."""
    name = os.fspath(path)
    if not os.path.isfile(name):
        raise InputError(f"cannot load the language model {name}: there is no such file")
    try:
        return KenlmModel(path)
    except UnicodeError:
        reason = "it is not an ARPA or KenLM file"
    except (OSError, RuntimeError) as error:
        text = "".join(filter(str.isprintable, " ".join(str(error).split())))
        reason = (
            "KenLM says: " + _PREAMBLE.sub("", text, count=1).removesuffix(")")[:_LONGEST_REASON]
        )
    raise InputError(f"cannot load the language model {name}: {reason}")


@holder
class EmbeddedLm:
    """The bytes of such a file."""

    data: Array

    @classmethod
    def of(cls, path: FilePath) -> "EmbeddedLm":
        """Read a file that `open_lm` has accepted."""
        return cls(np.fromfile(path, np.uint8))

    def opened(self) -> KenlmModel:
        """KenLM reads only files."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "letters")
            path.write_bytes(self.data.tobytes())
            return KenlmModel(path)
