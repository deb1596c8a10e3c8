"""A model's parts in other tools' formats."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

from onoma.base.errors import warn
from onoma.blocks.alignment import Aligner
from onoma.blocks.table import SCORES, CountedBlocks
from onoma.decoder.block_model import BlockModel
from onoma.formats.language_models import EmbeddedLm
from onoma.formats.moses_formats import format_links, phrase_line, spelt_out
from onoma.spelling.one_word.word_search import WordModel
from onoma.stores.model_file import ModelFile
from onoma.training import paper_systems
from onoma.training.aligning import align_letters
from onoma.training.letter_models import MOSES_WEIGHTS, phrase_model

_TABLE, _LETTERS, _OWN_LETTERS = "phrase-table", "letters.arpa", "letters.lm"
_CONFIGURATION = """\
[input-factors]
0

[mapping]
0 T 0

[distortion-limit]
0

[feature]
UnknownWordPenalty
WordPenalty
PhrasePenalty
Distortion
PhraseDictionaryMemory name=TM0 num-features=4 path={table} input-factor=0 output-factor=0 \
table-limit=20
KENLM name=LM0 factor=0 path={letters} order={order}

[weight]
UnknownWordPenalty0= 1
WordPenalty0= {word_penalty:z}
PhrasePenalty0= {blocks}
Distortion0= 0
TM0= {scores}
LM0= {letter_weight}
"""


def _phrase_lines(file: ModelFile, speller: WordModel, model: BlockModel) -> Iterator[str]:
    counted = file.part("table", CountedBlocks)
    counted.source.check(len(speller.source))
    counted.target.check(len(speller.target))
    blocks = phrase_model(model, counted, file.part("aligner", Aligner)).blocks
    totals = [
        np.bincount(ids, counted.counts)[ids]
        for ids in (counted.target.distinct()[1], counted.source.distinct()[1])
    ]
    rows = np.column_stack([*totals, counted.counts]).astype(int).tolist()
    counted_pairs, pairs = (
        list(zip(speller.source.decode(b.source), speller.target.decode(b.target), strict=True))
        for b in (counted, blocks)
    )
    counts = dict(zip(counted_pairs, rows, strict=True))
    scores = np.exp(blocks.scores[:, : len(SCORES)].astype(float)).clip(max=1)
    for (source, target, links), row in zip(align_letters(file, pairs), scores, strict=True):
        if target:
            seen = " ".join(map(str, counts[source, target]))
            yield phrase_line(spelt_out(source), spelt_out(target), row, format_links(links), seen)


def _weights(file: ModelFile, model: BlockModel) -> Mapping[str, float]:
    if tuned := file.manifest.weights.get(MOSES_WEIGHTS):
        return tuned
    warn(f"{file.name} has no weights that were tuned for Moses; train it again to get them")
    return paper_systems.FIRST_WEIGHTS if model.contexts else file.manifest.weights["blocks"]


def _configuration(weights: Mapping[str, float], table: Path, letters: Path, order: int) -> str:
    if re.search(r"\s", str(table)):
        warn(f"Moses cannot read a path with a space; move {table.parent} and mend moses.ini")
    return _CONFIGURATION.format(
        table=table,
        letters=letters,
        order=order,
        word_penalty=-weights["length"],  # Moses counts -1 for each letter
        blocks=weights["blocks"],
        scores=" ".join(str(weights[name]) for name in SCORES),
        letter_weight=weights["letters"],
    )


def exported(file: ModelFile, folder: Path) -> dict[str, bytes]:
    """The files to put in `folder`, by name. A phoneme model has no phrase table."""
    speller, folder, own = file.part("speller", WordModel), folder.resolve(), {}
    with file.checking():
        texts = {
            _LETTERS: speller.letter_arpa(),
            "weights.json": json.dumps(file.manifest.weights, indent=2) + "\n",
        }
        order = texts[_LETTERS].count("\nngram ")
        if "letter_lm" in file.part_names:
            embedded = file.part("letter_lm", EmbeddedLm)
            own[_OWN_LETTERS], order = embedded.data.tobytes(), embedded.opened().order
        if speller.blocks and "table" in file.part_names:
            texts[_TABLE] = "".join(sorted(_phrase_lines(file, speller, speller.blocks)))
            letters = folder / (_OWN_LETTERS if own else _LETTERS)
            weights = _weights(file, speller.blocks)
            texts["moses.ini"] = _configuration(weights, folder / _TABLE, letters, order)
    return {name: text.encode(errors="replace") for name, text in texts.items()} | own
