"""One model made ready under one set of options."""

import operator
import os
from collections.abc import Mapping

from onoma.base.errors import InputError, warn
from onoma.base.limits import MAX_CANDIDATES
from onoma.decoder.block_model import UNUSED_FEATURES
from onoma.decoder.neural import NeuralModel
from onoma.decoder.pool import check_weights
from onoma.formats.count_files import WORDFREQ
from onoma.formats.glossary import facing
from onoma.formats.language_models import EmbeddedLm, open_lm
from onoma.formats.model_file import ModelFile
from onoma.formats.name_prior import NAMES
from onoma.spelling import neighbours, places
from onoma.spelling.counts import Counts
from onoma.spelling.name_model import PART, name_model
from onoma.spelling.options import PERSON, Options, split_counts
from onoma.spelling.word_search import WordModel, WordSearch
from onoma.spelling.words import WORD_BLOCK, WordRanker
from onoma.toolkit_wrappers.chinese_variants import to_traditional
from onoma.toolkit_wrappers.kenlm_model import KenlmModel
from onoma.writing.alphabet import default_sound
from onoma.writing.composing import NameWriter, in_ascii
from onoma.writing.normalise import standard_form
from onoma.writing.reading import NameReader, affixes_read

NAME_BLOCK, GLOSSARY = "name_block", "glossary"
OWN_WEIGHTS = {"own_name": 1.0, "own_spelling": 1.0, "own_person": 0.0, "own_place": 0.0}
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


class Engine:
    """Safe to share between threads."""

    def __init__(self, file: ModelFile, options: Options) -> None:
        self.file, self.options = file, options
        speller, self.names = file.part("speller", WordModel), name_model(file)
        self.source, self.target = speller.source.script, speller.target.script
        self.language = speller.style.source_language
        self.counts = _open_counts(file, options)
        self.latin_prior = self.counts.prior if self.target.international else None
        options.check_target(self.target, file.name)
        if options.sort_by_count and not self.counts:
            raise InputError("sorting by count needs counts; give --counts")
        use_network = options.neural and "neural" in file.part_names
        network = file.part("neural", NeuralModel) if use_network else None
        letter_lm = _open_letter_lm(file, options)
        self._sounds = dict(zip(speller.target.symbols, speller.target.sounds, strict=True))
        self.own_names = self.names.own if options.own_names != "never" else None
        self.places = None
        if self.names.places and options.kind != PERSON:
            self.places = places.KnownPlaces(self.names.places, speller.target, self.counts)
        with file.checking():
            search = WordSearch(speller, network, letter_lm)
            self.letters, self.writer = search.letters, NameWriter(self.target, speller.style)
            self.reader = NameReader(
                self.source,
                self.target,
                affixes_read(self.source, self.target, speller.style.affixes),
                speller.style.informal,
                speller.readable,
                self.names.source.is_plain if self.names.source else None,
            )
            steering, weights = self._word_weights("neural" if network else "blocks")
            self.features = (
                *(name for name in search.features if name in weights),
                *self.counts.feature_names,
            )
            steering, weights = ({**UNUSED_FEATURES, **some} for some in (steering, weights))
            check_weights(search.searched_features, steering)
            check_weights((*search.features, *self.counts.feature_names), weights)
            first = {**OWN_WEIGHTS, **places.FIRST_WEIGHTS, **neighbours.WEIGHTS}
            self.weights = {**weights, **first, **file.manifest.weights.get(PART, {})}
            check_weights(list(first), self.weights)
            beam = file.manifest.settings.get("beam", _COUNTED_BEAM * bool(self.counts))
            beam = min(operator.index(beam), MAX_CANDIDATES)
        self.words = WordRanker(
            search,
            self.names,
            self.writer,
            self.counts,
            steering,
            weights,
            options.sort_by_count,
            beam,
        )
        entries = facing(options.glossary, self.source, self.target)
        self.glossary = {self.reader.key(name): text for name, text in entries[::-1]}
        self.longest_phrase = max([2, *(key.count(" ") + 1 for key in self.glossary)])
        self.features += (
            *[WORD_BLOCK, NAME_BLOCK] * (PART in file.part_names),
            *(neighbours.WEIGHTS if self.latin_prior else ()),
            *(OWN_WEIGHTS if self.own_names else ()),
            *(places.FIRST_WEIGHTS if self.places else ()),
            *[GLOSSARY] * bool(self.glossary),
        )

    def _word_weights(self, stage: str) -> tuple[Mapping[str, float], Mapping[str, float]]:
        """Those that steer the search, and those that rank."""
        sets = self.file.manifest.weights
        tuned = sets.get(self.counts.weight_set(stage))
        return sets["blocks"], tuned or self.counts.first_weights(sets[stage])

    def pinyin(self, text: str) -> list[str]:
        """The syllable that names use for each character."""
        return [self._sounds.get(character) or default_sound(character) for character in text]

    def _in_pinyin(self, text: str) -> str:
        pieces = (
            f"\0{sound.replace('v', 'ü')}\1" if sound != letter else letter
            for letter, sound in zip(text, self.pinyin(text), strict=True)
        )
        return "".join(pieces).replace("\1\0", " ").replace("\0", "").replace("\1", "")

    def in_form(self, text: str) -> str:
        """A spelling in the form that the options ask for."""
        if self.options.chinese == "pinyin":
            text = self._in_pinyin(text)
        elif self.options.chinese:
            text = standard_form(text)
            text = to_traditional(text) if self.options.chinese == "traditional" else text
        return in_ascii(text) if self.options.ascii else text
