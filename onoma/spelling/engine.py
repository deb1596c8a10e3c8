"""One model made ready under one set of options."""

import operator
import os
from collections.abc import Mapping
from functools import cached_property, partial

from onoma.base.errors import InputError, warn
from onoma.base.limits import MAX_CANDIDATES
from onoma.decoder.neural import NeuralModel
from onoma.formats.count_files import WORDFREQ
from onoma.formats.glossary import facing
from onoma.formats.language_models import EmbeddedLm, open_lm
from onoma.languages.registry import language_in
from onoma.names.reader import NameReader, affixes_read
from onoma.names.writer import NameWriter, in_ascii
from onoma.spelling.counts import Counts
from onoma.spelling.name_model import PART, name_model
from onoma.spelling.one_word.listed_words import ListedWordRanker
from onoma.spelling.one_word.rule_words import RuleRanker
from onoma.spelling.one_word.word_search import WordModel, WordSearch
from onoma.spelling.one_word.words import WORD_BLOCK, SearchSettings, WordRanker
from onoma.spelling.options import Options, split_counts
from onoma.spelling.own.kanji import KANJI
from onoma.spelling.own.own_model import ORIGIN, OWN, Origin, OwnModel
from onoma.stores.model_file import ModelFile
from onoma.stores.name_prior import NAMES
from onoma.toolkit_wrappers.chinese_variants import to_traditional
from onoma.toolkit_wrappers.kenlm_model import KenlmModel
from onoma.writing.alphabet import default_sound
from onoma.writing.normalise import standard_form

GLOSSARY = "glossary"
_COUNTED_BEAM = 32  # listed spellings need room beside the others


def _open_counts(file: ModelFile, options: Options) -> Counts:
    if options.counts is not None:
        return Counts.open(options.counts, options.counts_encoding)
    names, words = split_counts(file.manifest.counts)
    if words and not words.startswith(WORDFREQ) and not os.path.isfile(words):
        warn(f"{file.name} was trained with the counts in {words}, which is missing; using none")
        return Counts.open(NAMES if names else None)
    encoding = options.counts_encoding or file.manifest.settings.get("counts_encoding")
    return Counts.open(file.manifest.counts, encoding and str(encoding))


def _open_letter_lm(file: ModelFile, options: Options) -> KenlmModel | None:
    if options.letter_lm:
        return open_lm(options.letter_lm)
    if "letter_lm" in file.part_names:
        return file.derived(KenlmModel, lambda: file.part("letter_lm", EmbeddedLm).opened())
    return None


def _open_network(file: ModelFile, options: Options) -> NeuralModel | None:
    if options.neural and "neural" in file.part_names:
        return file.part("neural", NeuralModel)
    return None


def _open_search(file: ModelFile, options: Options, network: NeuralModel | None) -> WordSearch:
    """Its tables are large, so all the engines of one file share them."""
    letter_lm = _open_letter_lm(file, options)

    def make() -> WordSearch:
        speller, tables = file.mapped("speller", WordModel, WordModel.tables)
        return WordSearch(speller, network, letter_lm, tables)

    if options.letter_lm:
        with file.checking():
            return make()
    return file.derived((WordSearch, network is None), make)


def _open_own(file: ModelFile) -> tuple[OwnModel, WordSearch | None]:
    own, tables = file.mapped(OWN, OwnModel, OwnModel.tables)
    return own, WordSearch(own.speller, tables=tables) if own.speller else None


class Engine:
    """`language` is the code of the source language, if the model names one. Safe to share."""

    def __init__(self, file: ModelFile, options: Options) -> None:
        self.file = file
        self.options = options
        network = _open_network(file, options)
        search = _open_search(file, options, network)
        speller = search.speller
        self.names = name_model(file)
        self.source = speller.source.script
        self.target = speller.target.script
        self.target_letters = dict(zip(speller.target.symbols, speller.target.sounds, strict=True))
        self.language = speller.style.source_language
        self.source_language = language_in(self.source, self.language)
        self.target_language = language_in(self.target, speller.style.target_language)
        self.counts = _open_counts(file, options)
        self._check_options()
        with file.checking():
            self.letters = search.letters
            self.writer = NameWriter(self.target_language, speller.style)
            self.reader = file.derived(NameReader, lambda: self._reader(speller))
            self.words = self._ranker(search, "neural" if network else "blocks")
        self.glossary = self._glossary()
        self.longest_phrase = max([2, *(key.count(" ") + 1 for key in self.glossary)])

    def _check_options(self) -> None:
        self.options.check_target(self.target, self.file.name)
        if self.options.sort_by_count and not self.counts:
            raise InputError("sorting by count needs counts; give --counts")

    def _reader(self, speller: WordModel) -> NameReader:
        languages = self.source_language, self.target_language
        return NameReader(
            *languages,
            affixes_read(*languages, speller.style.affixes),
            speller.style.informal,
            speller.readable,
            self.names.source.is_plain if self.names.source else None,
            other_scripts=self.source_language.other_scripts
            if KANJI in self.file.part_names
            else (),
        )

    def _settings(self, counts: Counts, stage: str, prefix: str = "") -> SearchSettings:
        sets = self.file.manifest.weights
        weights = sets.get(prefix + counts.weight_set(stage))
        weights = weights or counts.first_weights(sets[prefix + stage])
        beam = self.file.manifest.settings.get(prefix + "beam", _COUNTED_BEAM if counts else 0)
        beam = min(operator.index(beam), MAX_CANDIDATES)
        return SearchSettings(sets[prefix + "blocks"], weights, beam, self.options.sort_by_count)

    def _ranker(self, search: WordSearch, stage: str) -> WordRanker:
        settings = self._settings(self.counts, stage)
        return WordRanker(
            search, self.names.words, self.names.source, self.writer, self.counts, settings
        )

    @cached_property
    def own_words(self) -> WordRanker | RuleRanker:
        """For the language's own names, in a model that has them. It is made when first needed."""
        own, search = self.file.derived(OwnModel, partial(_open_own, self.file))
        with self.file.checking():
            _ = own.words.rows
            if not search:
                return RuleRanker(self.source_language, own.words, self.writer, self.counts)
            counts = self.counts
            if own.lexicon and counts.prior:
                counts = Counts(own.lexicon, counts.index)
            # A word with no listed spelling here is most often foreign.
            settings = self._settings(counts, "blocks", f"{OWN}_")._replace(second_try=False)
            source = self.file.part(ORIGIN, Origin).own
            language = self.target_language
            has_rules = language.in_use and language.follows_rules
            is_listed = own.lexicon and counts.prior and not self.options.sort_by_count
            ranker = ListedWordRanker if has_rules and is_listed else WordRanker
            return ranker(search, own.words, source, self.writer, counts, settings)

    def _glossary(self) -> Mapping[str, str]:
        entries = facing(self.options.glossary, self.source, self.target)
        return {self.reader.key(name): text for name, text in entries[::-1]}

    @property
    def word_features(self) -> tuple[str, ...]:
        """The names of the features that a spelling has from its words."""
        if PART in self.file.part_names:
            return (*self.words.features, WORD_BLOCK)
        return self.words.features

    def pinyin(self, text: str) -> list[str]:
        """The syllable that names use for each character."""
        return [self.target_letters.get(letter) or default_sound(letter) for letter in text]

    def _in_pinyin(self, text: str) -> str:
        pieces = []
        after_syllable = False
        for letter, sound in zip(text, self.pinyin(text), strict=True):
            is_syllable = sound != letter
            if is_syllable and after_syllable:
                pieces.append(" ")
            pieces.append(sound.replace("v", "ü") if is_syllable else letter)
            after_syllable = is_syllable
        return "".join(pieces)

    def in_form(self, text: str) -> str:
        """A spelling in the form that the options ask for."""
        if self.options.chinese == "pinyin":
            text = self._in_pinyin(text)
        elif self.options.chinese == "traditional":
            text = to_traditional(standard_form(text))
        elif self.options.chinese:
            text = standard_form(text)
        return in_ascii(text) if self.options.ascii else text
