"""Measure mining with the bundled model.

The default method's weights are fitted on the even lines of each labelled file, counted from 0.
Every figure is from the odd lines.
"""

import argparse
import json
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from bundle_data import LANGUAGES, general_pairs
from name_lists import print_table

import onoma
from onoma.base.sequences import Array
from onoma.decoder.tuning import minimise
from onoma.matching.pair_model import PairScorer
from onoma.mining.metrics import span_scores
from onoma.mining.name_finder import NameFinder
from onoma.mining.spans import WEIGHTS, SpanSearch
from onoma.transliterator import engine_of

Row = dict[str, Any]
FILES = ("ntrex", "pud")
METHODS: dict[str, dict[str, Any]] = {
    "default": {},
    "lin": {"method": "lin"},
    "lee, no R2": {"method": "lee", "trim": False},
    "lee": {"method": "lee"},
    "jin, window only": {"method": "jin", "tokenizer": False},
    "jin, tokenizer only": {"method": "jin", "window": False},
    "jin": {"method": "jin"},
}
_PRIOR_STRENGTH = 0.5


def labelled(data: Path, name: str, half: int) -> list[Row]:
    """One half of a labelled file."""
    lines = (data / "sentences" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines[half::2]]


def _of_kind(row: Row, *kinds: str) -> dict[str, str]:
    return {name["en"]: name["zh"] for name in row["names"] if name["kind"] in kinds}


def fit(model: onoma.Transliterator, rows: Sequence[Row]) -> dict[str, float]:
    """Softmax regression over each name's spans and its absence, with names found and given."""
    search, finder = (
        SpanSearch(engine_of(model).file),
        NameFinder(PairScorer.of(engine_of(model).file).model.names.script),
    )
    groups = []
    for given in False, True:
        for row in rows:
            found = (
                finder.given(row["en"], list(_of_kind(row, "sound", "none")))
                if given
                else finder.find(row["en"])
            )
            found = [m for m in found if m.words == 1 and m.text not in _of_kind(row, "unclear")]
            spans = search.candidates([row["zh"]], [found], given) if found else None
            for number, mention in enumerate(found if spans else []):
                assert spans
                own = np.flatnonzero(spans.mentions == number)
                texts = [row["zh"][spans.begins[k] : spans.ends[k]] for k in own]
                # A span that is both guessed and known counts once, as known.
                places = dict(zip(texts, own, strict=True))
                own = np.array(list(places.values()), int)
                right = [text == _of_kind(row, "sound").get(mention.text) for text in places]
                features = np.vstack([spans.features[own], np.zeros(len(WEIGHTS))])
                groups.append((features, [*right, True].index(True)))

    def objective(weights: Array) -> tuple[float, Array]:
        loss, gradient = _PRIOR_STRENGTH / 2 * weights @ weights, _PRIOR_STRENGTH * weights
        for features, right in groups:
            logs = features @ weights - np.logaddexp.reduce(features @ weights)
            loss, gradient = (
                loss - logs[right],
                gradient + np.exp(logs) @ features - features[right],
            )
        return float(loss), gradient

    return dict(
        zip(WEIGHTS, minimise(objective, np.zeros(len(WEIGHTS))).round(2).tolist(), strict=True)
    )


def given_names(
    model: onoma.Transliterator, rows: Sequence[Row], **options: Any
) -> list[tuple[str, str, str]]:
    """(name, extracted, right) for each name of kind `sound`."""
    tagged = [(row["en"], row["zh"], *_of_kind(row, "sound")) for row in rows]
    found = {
        (p.line, p.name): p.transliteration
        for p in onoma.mine(model, tagged, tagged=True, **options)
    }
    return [
        (name, found.get((line, name), ""), right)
        for line, row in enumerate(rows, 1)
        for name, right in _of_kind(row, "sound").items()
    ]


def raw_sentences(
    model: onoma.Transliterator, rows: Sequence[Row], **options: Any
) -> tuple[list[tuple[onoma.MinedPair, bool]], int]:
    """Each scored extraction with whether it is right, and the number of names to find."""
    judged = [
        (pair, _of_kind(rows[pair.line - 1], "sound").get(pair.name) == pair.transliteration)
        for pair in onoma.mine(model, [(row["en"], row["zh"]) for row in rows], **options)
        if _of_kind(rows[pair.line - 1], "unclear").keys().isdisjoint(pair.name.split())
    ]
    return judged, sum(len(_of_kind(row, "sound")) for row in rows)


def _percent(values: Iterable[float]) -> list[str]:
    return [f"{100 * value:.1f}" for value in values]


def report_methods(model: onoma.Transliterator, data: Path, seen: set[str]) -> None:
    """Every method on each file, and the default's calibration."""
    table = []
    for method, options in METHODS.items():
        for name in FILES:
            rows = labelled(data, name, 1)
            answers = given_names(model, rows, **options)
            apart = (
                [a[1:] for a in answers if (a[0].lower() in seen) == known]
                for known in (True, False)
            )
            exact = [span_scores(part)["word_precision"] for part in apart]
            judged, wanted = raw_sentences(model, rows, **options)
            right = sum(correct for _, correct in judged)
            scores = [
                *span_scores([a[1:] for a in answers]).values(),
                *exact,
                right / len(judged),
                right / wanted,
            ]
            table.append([method, f"{name} ({wanted})", *_percent(scores)])
    headings = "method, file (names), exact, char. P, char. R, seen, unseen, raw P, raw R"
    print_table(headings.split(", "), table)
    rows = [row for name in FILES for row in labelled(data, name, 1)]
    judged = raw_sentences(model, rows, min_score=0.05)[0]
    bands = [
        (low, high, [ok for p, ok in judged if low < p.score <= high])
        for low, high in ((0.05, 0.4), (0.4, 0.8), (0.8, 0.95), (0.95, 1))
    ]
    print_table(
        ["score", "pairs", "right"],
        ([f"{a} to {b}", len(oks), *_percent([sum(oks) / len(oks)])] for a, b, oks in bands),
    )
    sentences = [(row["en"], row["zh"]) for row in rows] * 50
    start = time.perf_counter()
    count = sum(1 for _ in onoma.mine(model, sentences))
    print(
        f"{len(sentences) / (time.perf_counter() - start):,.0f} sentence "
        f"pairs a second ({count:,} names)\n"
    )


def main() -> None:
    """Print the tables, or fitted weights."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds sentences/ and whole/")
    parser.add_argument("--fit", action="store_true", help="print weights for mining/spans.py")
    options = parser.parse_args()
    model = onoma.load("en-zh")
    if options.fit:
        print(fit(model, [row for name in FILES for row in labelled(options.data, name, 0)]))
        return
    pairs = general_pairs(options.data, LANGUAGES["zh"], "train")
    report_methods(
        model, options.data, {word for pair in pairs for word in pair.source.lower().split()}
    )


if __name__ == "__main__":
    main()
