"""Build the bundled models and their prior over names. Run it again to go on after a stop.

Each build stays in git history, so try a change with --output and `bench_whole.py` first.
"""

import argparse
import shutil
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

from build_prior import build_prior
from whole_names import MODELS, language_of, pairs_of, sets_of, whole_names
from whole_scores import scores

from onoma.base.work import Work, core_count
from onoma.decoder.block_model import Beam
from onoma.formats.count_files import WORDFREQ
from onoma.spelling.engine import Engine
from onoma.spelling.names import spell
from onoma.spelling.options import NO_COUNTS, Options
from onoma.stores.model_file import BUNDLED, ModelFile
from onoma.stores.name_prior import FILE_NAME, NAMES
from onoma.toolkit_wrappers import word_frequencies
from onoma.training.corpus import read_corpus
from onoma.training.pipeline import train_letters, with_names
from onoma.training.recipe import Recipe

SOURCES = {
    "Wikipedia": "titles of 2016, from the wikidict repositories of open-dict-data; CC0",
    "Merhav and Ash": "Wikidata's names of people, released with their paper (COLING 2018); CC0",
    "arabic-name-romanizer": "Wikidata's labels of people, as compiled in its version 0.2.0; CC0",
    "Who's On First": "Thai places; CC BY 4.0 and others, see https://whosonfirst.org/docs/licenses/",
    "CedPane": "Silas S. Brown's Chinese-English dictionary of names; public domain",
    "wordfreq": "Robyn Speer's word lists, for the shares of letters in own names; CC BY-SA 4.0",
}
# Where a wider search gains over half a point on dev. The others keep their speed.
BEAMS = {f"{code}-en": 40 for code in "fa he el hi th ja ko".split()} | {"zh-en": 64, "en-zh": 32}
LARGEST, LARGEST_CHINESE = 2_500_000, 4_000_000


def _sources(data: Path, model: str) -> dict[str, str]:
    code = language_of(model)
    used = {
        "Wikipedia": True,
        "Merhav and Ash": (data / "words" / f"{code}.tsv").is_file(),
        "arabic-name-romanizer": f"{code}-folded" in sets_of(model),
        "Who's On First": code == "th",
        "CedPane": code == "zh",
        "wordfreq": code in ("zh", "ko"),
    }
    return {name: text for name, text in SOURCES.items() if used[name]}


def _test_scores(data: Path, model: str, file: ModelFile) -> dict[str, object]:
    test = whole_names(data, language_of(model), "test")
    found = {}
    for label, counts in ("with counts", None), ("without counts", NO_COUNTS):
        engine = Engine(file, Options(counts))
        found[label] = scores(
            test,
            model.endswith("-en"),
            lambda names, e=engine: [a.ranking.texts for a in spell(e, names, 5)],  # type: ignore[misc]
        )._asdict()
    return dict(found)


def _trained(data: Path, stages: Path, model: str) -> ModelFile:
    """Train one model, unless `stages` has it. Its letter models, the long part, are kept too."""
    letters, whole = stages / f"{model}.letters", stages / f"{model}.whole"
    if not whole.is_file():
        source, target = model.split("-")
        counts = NAMES + f"+{WORDFREQ}{target}" * (target in word_frequencies.languages())
        recipe = Recipe(
            counts=counts, compact=True, places=language_of(model), languages=(source, target)
        )
        pairs, dev = (pairs_of(data, model, part) for part in ("train", "dev"))
        corpus = read_corpus(pairs, dev, recipe, Work())
        if not letters.is_file():
            train_letters(corpus, recipe, Work())[0].save(letters)
        # Blocks are kept where the search errs, so it must be the search that ships.
        file = ModelFile.open(letters)
        settings = {**file.manifest.settings, "beam": BEAMS.get(model, Beam.size)}
        file = file.changed(replace(file.manifest, settings=settings))
        with_names(file, corpus, recipe, Work()).save(whole)
    return ModelFile.open(whole)


def build(data: Path, stages: Path, output: Path, model: str) -> None:
    """Write one model, with its sources and its scores under the present code."""
    start, file = time.monotonic(), _trained(data, stages, model)
    about = {"sources": _sources(data, model), "test": _test_scores(data, model, file)}
    file = file.changed(replace(file.manifest, about=about))
    file.save(output / f"{model}.onoma")
    too_large = len(file.data) > (LARGEST_CHINESE if "zh" in model else LARGEST)
    note = ", too large to commit" * too_large
    seconds = time.monotonic() - start
    print(f"{model}: {len(file.data) / 1e6:.2f} MB, {seconds:.0f} s{note}", file=sys.stderr)


def main() -> None:
    """The prior first, since the models are tuned with it."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="has whole, words, latin and names")
    parser.add_argument("--tasks", nargs="+", choices=MODELS, default=MODELS)
    parser.add_argument("--output", type=Path, default=BUNDLED)
    parser.add_argument(
        "--stages", type=Path, default=Path("build/models"), help="delete it to start anew"
    )
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args()
    if not (options.data / "whole").is_dir():
        raise SystemExit(f"{options.data} has no folder whole; docs/results.md describes the data")
    for folder in options.output, options.stages:
        folder.mkdir(parents=True, exist_ok=True)
    if not (options.stages / FILE_NAME).is_file():
        build_prior(options.data, options.stages / FILE_NAME)
        shutil.copy(options.stages / FILE_NAME, BUNDLED)
    with ProcessPoolExecutor(core_count(options.jobs)) as pool:
        list(pool.map(partial(build, options.data, options.stages, options.output), options.tasks))


if __name__ == "__main__":
    main()
