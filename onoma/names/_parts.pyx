"""A name and its parts. What every stage asks of them is worked out once, as they are made."""

cimport cython

from onoma.names.kinds import Kind

cdef tuple WORDS = (Kind.WORD, Kind.PARTICLE, Kind.PATRONYMIC)
cdef object INITIAL = Kind.INITIAL, KEPT = Kind.KEPT, FOREIGN = Kind.FOREIGN
cdef str COMMAS = ",،、"


@cython.final
cdef class Part:
    """`typed` stands in for a word that has no spelling. `value` is a numeral's.

    A word is spelt by its letters. An initial is spelt too, but is no word.
    """

    cdef readonly object kind, text, typed, script
    cdef readonly int value
    cdef readonly bint is_word, is_spelt, is_comma

    def __init__(self, kind, text, typed="", script=None, int value=0):
        self.kind = kind
        self.text = text
        self.typed = typed
        self.script = script
        self.value = value
        self.is_word = kind in WORDS
        self.is_spelt = self.is_word or kind is INITIAL
        self.is_comma = kind is KEPT and text in COMMAS

    cdef tuple fields(self):
        return self.kind, self.text, self.typed, self.script, self.value

    def changed(self, **fields):
        """A copy with other values."""
        own = zip(("kind", "text", "typed", "script", "value"), self.fields())
        return Part(**(dict(own) | fields))

    def __eq__(self, other):
        return isinstance(other, Part) and self.fields() == (<Part>other).fields()

    def __hash__(self):
        return hash(self.typed)

    def __repr__(self):
        return f"Part{self.fields()}"


cdef Part A_SPACE = Part(Kind.SPACE, " "), A_HYPHEN = Part(Kind.HYPHEN, "-")
SPACE = A_SPACE
HYPHEN = A_HYPHEN


def is_words_only(parts):
    """Whether the parts are words, with a space or a hyphen between each two."""
    cdef Part part
    cdef bint after_word = False
    for part in parts:
        if not (part is A_SPACE or part is A_HYPHEN if after_word else part.is_word):
            return False
        after_word = not after_word
    return True


def spaced_apart(words):
    """The parts with a space between each two."""
    cdef list parts = []
    for word in words:
        if parts:
            parts.append(A_SPACE)
        parts.append(word)
    return parts


def text_of(parts):
    """That of all the parts."""
    return "".join([(<Part?>part).text for part in parts])


cdef list trimmed(list parts):
    filled = [at for at, part in enumerate(parts) if part.text.strip()]
    return parts[filled[0] : filled[len(filled) - 1] + 1] if filled else []


cdef bint names_anyone(list parts) except -1:
    cdef Part part
    for part in parts:
        if part.is_spelt or part.kind is FOREIGN:
            return True
    return False


@cython.final
cdef class Name:
    """A name's parts in order, between its title, in English, and its regnal number.

    `text` is all of it as plain text, and `foreign` has its letters that are of a third script.
    `others` are its other readings, each with its log odds against this one. `words` has the text
    of its words, and `is_spelt` says whether any part is.
    """

    cdef readonly object parts, text, title, foreign, others
    cdef readonly int numeral
    cdef readonly list words
    cdef readonly bint is_organisation, is_spelt

    def __init__(self, parts, text="", title="", int numeral=0, foreign="", others=(),
                 bint is_organisation=False):
        cdef Part part
        self.parts = parts
        self.text = text
        self.title = title
        self.numeral = numeral
        self.foreign = foreign
        self.others = others
        self.is_organisation = is_organisation
        self.words = []
        for part in parts:
            self.is_spelt |= part.is_spelt
            if part.is_word:
                self.words.append(part.text)

    def changed(self, **fields):
        """A copy with other values."""
        names = "parts", "text", "title", "numeral", "foreign", "others", "is_organisation"
        return Name(**({name: getattr(self, name) for name in names} | fields))

    @property
    def readings(self):
        """This reading and the others."""
        return [(0.0, self), *self.others]

    @property
    def dotted(self):
        """Whether it has the dot that marks a foreign name."""
        return "·" in self.text

    @property
    def key(self):
        """Two names with one key are the same name."""
        key = "".join([" " if part is A_HYPHEN else (<Part>part).text for part in self.parts])
        if self.title or self.numeral:
            return f"{self.title}|{key}|{self.numeral}"
        return key

    def around_comma(self):
        """The two sides of "Family, Given"; None for any other name, such as "Smith, Jr."."""
        commas = [at for at, part in enumerate(self.parts) if (<Part>part).is_comma]
        if not commas:
            return None
        parts = list(self.parts)
        first = commas[0]
        second = commas[1] if len(commas) > 1 else len(parts)
        if not names_anyone(parts[first:second]) or names_anyone(parts[second:]):
            return None
        return trimmed(parts[:first]), trimmed(parts[first + 1 :])
