"""Names as the letter text that Moses and KenLM read, and that text as names again."""

from onoma.formats.moses_formats import run_together, spelt_out
from onoma.languages.registry import language_in
from onoma.names.style import Style
from onoma.names.writer import NameWriter
from onoma.spelling.engine import Engine
from onoma.spelling.one_word.word_search import WordModel
from onoma.writing.characters import base_letters
from onoma.writing.latin import LATIN
from onoma.writing.normalise import plain, target_form
from onoma.writing.registry import main_script


class LetterText:
    """In the letters of one model; with none, in those that any model would have."""

    def __init__(self, engine: Engine | None) -> None:
        self._engine = engine
        self._style = engine.file.part("speller", WordModel).style if engine else Style()

    def source(self, name: str) -> str:
        """A name in the letters of the exported phrase table, with `_middle` between its words."""
        assert self._engine
        engine = self._engine
        words = plain(engine.source.repaired(plain(name))).replace("·", " ").split()
        return spelt_out(" ".join(engine.letters.of(engine.reader.letters(w)) for w in words))

    def _known(self, letter: str) -> str:
        if not self._engine or letter in self._engine.target_letters:
            return letter
        return base_letters(letter)

    def target_words(self, name: str) -> list[str]:
        """Each word of a name, as text for the letter model."""
        words = target_form(name, self._style.dotted_i).replace("·", " ").replace("・", " ").split()
        return [spelt_out("".join(map(self._known, word))) for word in words]

    def name(self, letters: str) -> str:
        """Moses' output, composed and capitalised."""
        text = run_together(letters)
        if self._engine:
            writer = self._engine.writer
        else:
            writer = NameWriter(language_in(main_script([text]) or LATIN), self._style)
        return writer.with_particles(writer.separator.join(writer.words(text.split())))
