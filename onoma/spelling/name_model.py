"""The part of a model that knows about whole words and names."""

from dataclasses import field

from onoma.base.holders import holder
from onoma.spelling.one_word.source_words import SourceWords
from onoma.spelling.one_word.word_blocks import WordBlocks
from onoma.spelling.one_word.word_search import WordModel
from onoma.spelling.own.own_names import OwnNames
from onoma.spelling.shapes import Shapes
from onoma.stores.model_file import ModelFile

PART = "names"


@holder
class NameModel:
    """`words` has the blocks of words and phrases, and `names` those of whole names.

    `places` is the language, other than English, in which places are looked up.
    """

    words: WordBlocks = field(default_factory=lambda: WordBlocks.of({}))
    names: WordBlocks = field(default_factory=lambda: WordBlocks.of({}))
    source: SourceWords | None = None
    shapes: Shapes | None = None
    own: OwnNames | None = None
    places: str | None = None

    def checked(self) -> "NameModel":
        """Raises ValueError now, and not part way through a list, if a table is damaged."""
        _ = self.words.rows, self.names.rows
        if self.source:
            self.source.log_probs(["\0"])
        if self.shapes:
            self.shapes.chances([""])
        return self


def name_model(file: ModelFile) -> NameModel:
    """That of a file of any format."""

    def read() -> NameModel:
        if PART in file.part_names:
            return file.part(PART, NameModel).checked()
        gate = file.part("speller", WordModel).own_names
        source, own = gate.migrated() if gate else (None, None)
        return NameModel(source=source, own=own).checked()

    return file.derived(NameModel, read)
