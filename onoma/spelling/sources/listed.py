"""Whole names that are listed: in the model's blocks, or in the user's glossary."""

from onoma.languages.language import SyllabicLanguage
from onoma.names.parts import SPACE, Name
from onoma.names.syllabic import is_surname
from onoma.spelling.engine import GLOSSARY, Engine
from onoma.spelling.name_model import PART
from onoma.spelling.one_word.word_blocks import Block, as_ranking
from onoma.spelling.options import PERSON
from onoma.spelling.ranking import certain
from onoma.spelling.sources.offers import Batch, Offer, Source, Standing

NAME_BLOCK = "name_block"


def _keys(engine: Engine, name: Name) -> tuple[str, str]:
    """With its title and number, and without."""
    key = engine.reader.spaced(name.key)
    if name.title or name.numeral:
        return key, engine.reader.spaced(Name(name.parts).key)
    return key, key


class NameBlocks(Source):
    """The names of the training list, with the share of their uses that each spelling had."""

    other_features = (NAME_BLOCK,)

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return PART in engine.file.part_names

    def _blocks(self, name: Name) -> list[Block]:
        engine = self.engine
        if engine.names.own and is_surname(name, engine.source_language):
            return []  # 王 is Wang, however often a list has translated it as King
        key, bare = _keys(engine, name)
        sides = name.around_comma()
        if sides and isinstance(engine.target_language, SyllabicLanguage):
            key = Name([*sides[0], SPACE, *sides[1]]).key  # its own names are in this order anyway
        blocks = engine.names.names.get(key, engine.options.learnt_kind)
        if blocks or not name.title:
            return blocks
        blocks = engine.names.names.get(bare, PERSON)
        return [Block(engine.writer.dressed(block.text, name), block.share) for block in blocks]

    def offers(self, batch: Batch) -> dict[int, Offer]:
        return {
            at: Offer(as_ranking(blocks, NAME_BLOCK), Standing.SHARES)
            for at, name in enumerate(batch.names)
            if (blocks := self._blocks(name))
        }


class Glossary(Source):
    """The user has the last word."""

    other_features = (GLOSSARY,)

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return bool(engine.glossary)

    def _known(self, name: Name) -> str | None:
        glossary = self.engine.glossary
        key, bare = _keys(self.engine, name)
        if key in glossary:
            return glossary[key]
        if bare in glossary:
            return self.engine.writer.dressed(glossary[bare], name)
        return None

    def offers(self, batch: Batch) -> dict[int, Offer]:
        return {
            at: Offer(certain(known, {GLOSSARY: 1.0}), Standing.FINAL)
            for at, name in enumerate(batch.names)
            if (known := self._known(name))
        }
