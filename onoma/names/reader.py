"""The one reader: a name as typed, into its parts, with each reading that it may have."""

from collections.abc import Callable, Collection, Iterable, Iterator

from onoma.base.errors import BadLine, InputError
from onoma.base.limits import MAX_NAME_CHARACTERS, MAX_WORD_LETTERS
from onoma.languages.language import Language
from onoma.names.cutting import ALSO_NAMES, FOREIGN, LETTER, Cutter
from onoma.names.grammar import ROMAN_VALUES, grammar_of
from onoma.names.parts import SPACE, Kind, Name, Part, Parts
from onoma.writing.characters import replacing_letters
from onoma.writing.letters import without_look_alikes
from onoma.writing.normalise import fold, join_compounds, plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

# Log odds of the second way to read a last V, or a title. About one in twenty; set, not measured.
_OTHER_READING = -3.0
_FULL_NAME = 3  # words and initials; a shorter name has no patronymic


def check_names(names: Iterable[object]) -> None:
    """Raise InputError unless all are strings within the limit."""
    for name in names:
        if not isinstance(name, str):
            raise InputError(f"a name must be a string, not {type(name).__name__}")
        if len(name) > MAX_NAME_CHARACTERS:
            raise InputError(f"the name is longer than {MAX_NAME_CHARACTERS:,} characters")


def refusal(name: str) -> str:
    """Why a line cannot be read as a name, if it cannot."""
    if type(name) is str and len(name) <= MAX_NAME_CHARACTERS:
        return ""
    try:
        check_names([name])
    except InputError as error:
        return str(error)
    return name.cause if isinstance(name, BadLine) else ""


def shared_affixes(source: Language, target: Language) -> set[str]:
    """The affixes that one of the two languages attaches, and the other has a form for."""
    if source.script is target.script or not (source.fused_article or target.fused_article):
        return set()
    return source.affixes.keys() & target.affixes.keys()


def affixes_read(source: Language, target: Language, learnt: Collection[str]) -> set[str]:
    """Where the source attaches its affixes, only a model that learnt them apart reads them so."""
    shared = shared_affixes(source, target)
    return shared.intersection(learnt) if source.fused_article else shared


class NameReader:
    """Reads names in `source` that are to be written in `target`, if they are to be written.

    Letters of a third script belong to words only if they are `learnt`; None stands for all.
    Those of `other_scripts` always do. A word over the limit is an error, or is cut short if
    the reader is `lenient`.
    """

    def __init__(
        self,
        source: Language,
        target: Language | None = None,
        affixes: Collection[str] = (),
        informal: bool = False,
        learnt: Collection[str] | None = (),
        is_plain_word: Callable[[str], bool] | None = None,
        lenient: bool = False,
        other_scripts: Collection[Script] = (),
    ) -> None:
        self._script = source.script
        self._target = target
        self._learnt = learnt
        self._lenient = lenient
        self._other_scripts = other_scripts
        self._grammar = grammar_of(source.script)
        self._informal = replacing_letters(source.script.informal if informal else {})
        says_letters = bool(target and target.words.letter_names)
        self._cutter = Cutter(
            source, self._is_letter, self.letters, affixes, is_plain_word, says_letters
        )

    def _is_third(self, script: Script | None) -> bool:
        """Whether a script is neither the target nor one that any text may hold."""
        if script is None or script.international:
            return False
        return self._target is None or script is not self._target.script

    def _is_letter(self, letter: str) -> bool:
        script = script_of(letter)
        if script is self._script or script in self._other_scripts:
            return True
        return self._is_third(script) and (self._learnt is None or fold(letter) in self._learnt)

    def letters(self, text: str) -> str:
        """Plain text as the letters of a word."""
        letters = self._informal.of(fold(text))
        if len(letters) > MAX_WORD_LETTERS and not self._lenient:
            raise InputError(f"a word is longer than {MAX_WORD_LETTERS} letters")
        return letters[:MAX_WORD_LETTERS]

    def spaced(self, key: str) -> str:
        """A key, with no spaces if the script needs none."""
        return key if self._script.spaced else key.replace(" ", "")

    def key(self, typed: str) -> str:
        """The form in which a whole name is looked up."""
        return self.spaced(self.read(typed).key)

    def _with_patronymic(self, parts: list[Part]) -> list[Part]:
        """A full name has it before the family name, or last."""
        endings = self._grammar.patronymic_endings
        if endings and len(parts) >= 2 * _FULL_NAME - 1:
            spelt = [at for at, part in enumerate(parts) if part.is_spelt]
            found = [at for at in spelt[1:] if parts[at].text.endswith(endings)]
            if found and len(spelt) >= _FULL_NAME:
                parts[found[0]] = parts[found[0]].changed(kind=Kind.PATRONYMIC)
        return parts

    def _with_dotted_initials(self, parts: Parts, text: str) -> list[Part]:
        """The J of J·罗琳 gets its dot back, where the target writes one."""
        if not self._target or self._target.keeps_initials:
            return list(parts)
        dotted = []
        for part in parts:
            if part.kind is Kind.FOREIGN and len(part.text) == 1 and f"{part.text}·" in text:
                part = part.changed(text=part.text + ".")
            dotted.append(part)
        return dotted

    def _other_readings(self, name: Name) -> Iterator[tuple[float, Name]]:
        last = name.parts[-1]
        if not self._script.international or not last.typed.isupper() or len(name.parts) < 3:
            return
        letters = last.typed.lower()
        if last.kind is Kind.NUMERAL and len(letters) == 1:  # Vladimir V
            initial = Part(Kind.INITIAL, letters, last.typed, self._script)
            yield _OTHER_READING, name.changed(parts=[*name.parts[:-1], initial])
        elif last.is_word and letters in ALSO_NAMES and name.parts[-2] is SPACE:  # GEORGE VI
            numbered = name.changed(parts=name.parts[:-2], numeral=ROMAN_VALUES[letters])
            yield _OTHER_READING, numbered

    def _with_last_numeral(self, name: Name) -> Name:
        last = name.parts[-1]
        is_own_numeral = last.kind is Kind.NUMERAL and last.script is self._script
        if is_own_numeral and not name.numeral and name.parts[-2] is SPACE:
            return name.changed(parts=name.parts[:-2], numeral=last.value)
        return name

    def _cut(self, whole: str, title: str, text: str) -> Name:
        text, numeral = self._grammar.without_numeral(text)
        ordinary = self._cutter.ordinary_parts(text)
        if ordinary:
            return Name(self._with_patronymic(ordinary), whole, title, numeral)
        classes = self._cutter.classes.of(text)
        parts = self._with_patronymic(self._cutter.parts(text, classes))
        foreign = ""
        if FOREIGN in classes:
            letters = (c for c, kind in zip(text, classes, strict=True) if kind == FOREIGN)
            foreign = "".join(letter for letter in letters if self._is_third(script_of(letter)))
            parts = self._with_dotted_initials(parts, text)
        name = Name(parts, whole, title, numeral, foreign)
        if LETTER not in classes:
            return name
        others = list(self._other_readings(name))
        name = self._with_last_numeral(name)
        return name.changed(others=others) if others else name

    def plain_word(self, typed: str) -> Part | None:
        """A plain word of Latin letters, if it is the same part in any name; else None."""
        part = self._cutter.plain_word(typed)
        if not part or part.text.endswith(self._grammar.patronymic_endings):
            return None
        return part

    def read_as_written(self, whole: str) -> Name:
        """`read` of a text with single spaces that is not normalised, so `typed` is found in it."""
        title, rest = self._grammar.without_title(whole)
        name = self._cut(whole, title, rest)
        if not title or not whole.endswith(rest):
            return name
        typed = whole.removesuffix(rest)
        if typed.isupper() and not rest.isupper() and "." not in typed:  # MS Dhoni, or Ms Dhoni
            return self._cut(whole, "", whole).changed(others=[(_OTHER_READING, name)])
        if not typed.endswith((" ", ".")):  # a name may start with the letters of a title
            return name.changed(others=[(_OTHER_READING, self._cut(whole, "", whole))])
        return name

    def read(self, typed: str) -> Name:
        """Cut any name into parts. Raises InputError if a word is too long."""
        whole = self._script.repaired(join_compounds(without_look_alikes(plain(typed))))
        name = self.read_as_written(whole)
        if not self._target or not name.parts or name.is_spelt:
            return name
        # With nothing to spell, it is written exactly as it came.
        kept = Part(Kind.KEPT, " ".join(typed.strip().splitlines()))
        return Name([kept], whole, foreign=name.foreign)
