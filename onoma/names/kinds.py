"""The kinds of part that a name has."""

from enum import Enum, auto


class Kind(Enum):
    """What a part is, and so what its `text` holds."""

    WORD = auto()  # normalised letters, after the mark of an affix if it has one
    PARTICLE = auto()  # the same, of a word such as "bin" or "General" that a record may lack
    PATRONYMIC = auto()  # the same
    INITIAL = auto()  # its letter
    TITLE = auto()  # its English form
    NUMERAL = auto()  # a regnal number, in digits unless it was typed in another script
    SUFFIX = auto()  # Jr
    NUMBER = auto()  # digits
    FOREIGN = auto()  # letters of another script
    SPACE = auto()
    HYPHEN = auto()
    KEPT = auto()  # anything else, which stays as it is
