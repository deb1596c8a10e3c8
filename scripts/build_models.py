"""Build the bundled models and their prior over names. Run it again to go on after a stop.

Each build stays in git history, so try a change with --output and `bench_whole.py` first.
"""

import argparse
import shutil
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import bundle_data
from build_prior import build_prior
from bundle_credits import credits_of, licence_of, notice
from bundle_data import LANGUAGES, MODELS, language_of
from whole_scores import scores

import onoma
from onoma.base.atomic_file import replacing
from onoma.base.work import Work, core_count
from onoma.decoder.block_model import Beam
from onoma.formats.count_files import WORDFREQ
from onoma.spelling.engine import Engine
from onoma.spelling.names import NameSpeller
from onoma.spelling.options import NO_COUNTS, Options
from onoma.spelling.own.hanja import Hanja
from onoma.stores.model_file import BUNDLED, ModelFile
from onoma.stores.name_prior import FILE_NAME, NAMES
from onoma.toolkit_wrappers import word_frequencies
from onoma.training.name_pairs import NamePair
from onoma.training.own.borrowing import borrowed_pairs, by_latin_word
from onoma.training.own.kanji import with_kanji
from onoma.training.own.letters import Corpora, read_corpora, train_general, with_own_letters
from onoma.training.own.names import with_all_names
from onoma.training.recipe import Recipe

_LENDERS = ("ru", "ja")
_FEW_WORDS = 45_000
_MOST_BORROWED = 50_000
# Into English, a wide search finds more listed words. The two busiest models keep their speed.
_WIDE_BEAM = 40
BEAMS = {"ar-en": Beam.size, "ru-en": Beam.size, "zh-en": 64, "en-zh": 32}
_OWN_BEAM = 32
OWN_BEAMS = {"ar-en": Beam.size, "en-th": 64}


def _recipe(model: str) -> Recipe:
    source, target = model.split("-")
    counts = NAMES
    if target in word_frequencies.languages():
        counts += f"+{WORDFREQ}{target}"
    code = language_of(model).code
    return Recipe(counts=counts, compact=True, places=code, languages=(source, target))


def borrow(data: Path, stages: Path, code: str) -> None:
    """Keep the pairs that a language borrows, for both its models."""
    path = stages / f"{code}.borrowed"
    if path.is_file():
        return
    language = LANGUAGES[code]
    own = by_latin_word(bundle_data.general_pairs(data, language, "train"))
    borrowed = []
    if len(own) < _FEW_WORDS and not language.corpora.respelt:
        lists = (bundle_data.general_pairs(data, LANGUAGES[name], "train") for name in _LENDERS)
        lenders = list(map(by_latin_word, lists))
        borrowed = borrowed_pairs(own, lenders, _MOST_BORROWED, Work(1))
    with replacing(path) as file:
        file.write("".join(f"{pair.source}\t{pair.target}\n" for pair in borrowed).encode())


def _corpora(data: Path, stages: Path, model: str) -> Corpora:
    language = language_of(model)
    pairs = bundle_data.general_pairs(data, language, "train")
    borrowed = bundle_data.rows(stages / f"{language.code}.borrowed")
    pairs += [NamePair(latin, native, by_rule=True) for latin, native in borrowed]
    pairs += bundle_data.own_pairs(data, language, model.endswith("-en"))
    if model.startswith("en-"):
        reader = onoma.load(stages / f"{language.code}-en.whole")
        pairs += bundle_data.romanised_lexicon(data, language, reader)
    dev = bundle_data.general_pairs(data, language, "dev")
    for name in bundle_data.local_sets(data, language):
        dev += [pair._replace(local=True) for pair in bundle_data.whole_names(data, name, "dev")]
    lexicon = bundle_data.lexicon(data, language)
    return read_corpora(language, pairs, dev, lexicon, _recipe(model), Work())


def _with_beams(file: ModelFile, model: str) -> ModelFile:
    """Blocks are kept where the search errs, so it must be the search that ships."""
    beams = {"beam": BEAMS.get(model, _WIDE_BEAM if model.endswith("-en") else Beam.size)}
    beams["own_beam"] = OWN_BEAMS.get(model, _OWN_BEAM)
    return file.changed(replace(file.manifest, settings=file.manifest.settings | beams))


def _with_kanji(data: Path, file: ModelFile) -> ModelFile:
    people = (bundle_data.kanji_people(data, part) for part in ("train", "dev"))
    return with_kanji(file, bundle_data.kanji_entries(data), *people)


def _stage(path: Path, make: Callable[[], ModelFile]) -> ModelFile:
    if not path.is_file():
        start = time.monotonic()
        make().save(path)
        seconds = time.monotonic() - start
        print(f"{path.name}: {path.stat().st_size / 1e6:.2f} MB, {seconds:.0f} s", file=sys.stderr)
    return ModelFile.open(path)


def _test_scores(data: Path, name: str, model: str, file: ModelFile, counts: str | None) -> object:
    speller = NameSpeller(Engine(file, Options(counts)))
    found = scores(
        name,
        bundle_data.whole_names(data, name, "test"),
        model.endswith("-en"),
        lambda names: [answer.ranking.texts for answer in speller.spell(names, 5)],
    )
    return found._asdict()


def _about(data: Path, model: str, file: ModelFile) -> dict[str, object]:
    """Its sources, and its scores under the present code."""
    language = language_of(model)
    test = {
        "with counts": _test_scores(data, language.code, model, file, None),
        "without counts": _test_scores(data, language.code, model, file, NO_COUNTS),
    }
    for name in bundle_data.local_sets(data, language):
        test["local"] = _test_scores(data, name, model, file, None)
    credits = credits_of(data, model)
    sources = {name: f"{content}; {licence}" for name, content, licence in credits}
    return {"licence": licence_of(credits), "sources": sources, "test": test}


def build(data: Path, stages: Path, output: Path, model: str) -> None:
    """Write one model. Each stage is kept in `stages`, and is not made again."""
    recipe = _recipe(model)
    corpora = cache(partial(_corpora, data, stages, model))
    general = _stage(stages / f"{model}.general", lambda: train_general(corpora(), recipe, Work()))
    letters = _stage(
        stages / f"{model}.letters", lambda: with_own_letters(general, corpora(), recipe, Work())
    )
    whole = _stage(
        stages / f"{model}.whole",
        lambda: with_all_names(_with_beams(letters, model), corpora(), recipe, Work()),
    )
    if model == "ja-en":
        whole = _stage(stages / f"{model}.kanji", partial(_with_kanji, data, whole))
    if model == "ko-en":
        whole = whole.changed(hanja=Hanja.of(bundle_data.hanja_readings(data)))
    about = _about(data, model, whole)
    whole.changed(replace(whole.manifest, about=about)).save(output / f"{model}.onoma")


def main() -> None:
    """The prior first, since the models are tuned with it."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="docs/results.md describes it")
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
    (options.output / "NOTICE").write_text(notice(options.data), encoding="utf-8")
    with ProcessPoolExecutor(core_count(options.jobs)) as pool:
        codes = dict.fromkeys(language_of(model).code for model in options.tasks)
        list(pool.map(partial(borrow, options.data, options.stages), codes))
        # A model from English learns from what the one into English makes of the lexicon.
        for models in [f"{code}-en" for code in codes], [m for m in options.tasks if m[:2] == "en"]:
            list(pool.map(partial(build, options.data, options.stages, options.output), models))


if __name__ == "__main__":
    main()
