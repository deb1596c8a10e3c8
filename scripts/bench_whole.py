"""Score the bundled models on whole names, beside uroman on the same text."""

import argparse
import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from statistics import fmean

from bundle_data import LANGUAGES, kanji_people, local_sets, whole_names
from name_lists import print_table
from whole_scores import Speller, judge_of, references, scores

import onoma
from onoma.spelling.options import NO_COUNTS
from onoma.training.name_pairs import NamePair
from onoma.writing.normalise import plain

_BINS = 10
_KANJI = "ja-kanji"
_ROUTED = "ar-folded fa fa-folded ur ur-folded ru ru-local bg bg-local sr ja-kanji zh".split()


@cache
def uroman(language: str) -> Callable[[str], str]:
    """It gets the same plain text as Onoma, with a space for the dot between words."""
    from langcodes import Language
    from uroman import Uroman

    romanise = Uroman().romanize_string
    code = Language.get(language).to_alpha3() if language in LANGUAGES else None
    return lambda name: str(romanise(plain(name).replace("·", " "), lcode=code))


def _speller(model: onoma.Transliterator) -> Speller:
    return lambda names: [[c.text for c in found] for found in model.nbest_all(names, 5, jobs=None)]


def _peer(language: str) -> Speller:
    return lambda names: [[uroman(language)(name)] for name in names]


def _percent(share: float) -> str:
    return f"{100 * share:.1f}"


class Bench:
    """One part of the data, and one folder of models."""

    def __init__(self, data: Path, part: str, models: Path | None) -> None:
        self._data = data
        self._part = part
        self._models = models
        self.local = [name for one in LANGUAGES.values() for name in local_sets(data, one)]
        self.wikipedia = [code for code in LANGUAGES if (data / "whole" / code).is_dir()]

    def _load(self, model: str) -> onoma.Transliterator:
        return onoma.load(self._models / f"{model}.onoma" if self._models else model)

    def _pairs(self, name: str) -> list[NamePair]:
        if name == _KANJI:
            return kanji_people(self._data, self._part)
        return whole_names(self._data, name, self._part)

    def people_and_places(self, sets: Sequence[str]) -> None:
        """A row for each set, with both directions."""
        people = []
        places = []
        for name in sets:
            code = name[:2]
            pairs = self._pairs(name)
            model = self._load(f"{code}-en")
            into = scores(name, pairs, True, _speller(model))
            uncounted = scores(name, pairs, True, _speller(model.using(counts=NO_COUNTS)))
            peer = scores(name, pairs, True, _peer(code))
            shares = into.people_top_1, into.people_top_5, uncounted.people_top_1, peer.people_top_1
            people.append([name, into.people, *map(_percent, shares)])
            if name == _KANJI:
                people[-1] += ["", "", ""]
                continue
            back = scores(name, pairs, False, _speller(self._load(f"en-{code}")))
            people[-1] += [back.people, _percent(back.people_top_1), _percent(back.people_top_5)]
            if into.places:
                shares_of_places = into.places_top_1, peer.places_top_1, back.places_top_1
                places.append([name, into.places, *map(_percent, shares_of_places)])
        into_english = ["names", "into English", "top 5", "no counts", "uroman"]
        print_table(["people", *into_english, "names", "from English", "top 5"], people)
        if places:
            print_table(["places", "names", "into English", "uroman", "from English"], places)

    def _confidences(self, name: str, model: str) -> Iterator[tuple[float, bool]]:
        into_latin = model.endswith("-en")
        judge = judge_of(name, into_latin)
        right, people = references(self._pairs(name), into_latin, judge)
        names = sorted(people)
        for typed, found in zip(
            names, self._load(model).nbest_all(names, 1, jobs=None), strict=True
        ):
            yield math.exp(found[0].score), judge(found[0].text) in right[typed]

    def calibration(self) -> None:
        """The error is the mean gap between confidence and accuracy, over ten bins."""
        rows = []
        for label, sets in ("local people", self.local), ("foreigners", self.wikipedia):
            models = ((name, m) for name in sets for m in (f"{name[:2]}-en", f"en-{name[:2]}"))
            answers = [
                answer for name, model in models for answer in self._confidences(name, model)
            ]
            bins = [[a for a in answers if int(a[0] * _BINS) == k] for k in range(_BINS)]
            error = sum(abs(sum(sure - right for sure, right in some)) for some in bins)
            near = [right for sure, right in answers if 0.85 <= sure < 0.95]
            means = fmean(a[0] for a in answers), fmean(a[1] for a in answers)
            figures = (*means, error / len(answers), fmean(near))
            rows.append([label, len(answers), *map(_percent, figures)])
        headings = [
            "answers",
            "mean confidence",
            "right",
            "calibration error",
            "right at 0.85 to 0.95",
        ]
        print_table(["", *headings], rows)

    def routing(self) -> None:
        """Into English, with the model named and with no flag."""
        rows = []
        for name in _ROUTED:
            pairs = self._pairs(name)
            named = scores(name, pairs, True, _speller(self._load(f"{name[:2]}-en")))
            found = scores(name, pairs, True, lambda ns: [[t] for t in onoma.transliterate_all(ns)])
            rows.append([name, _percent(named.people_top_1), _percent(found.people_top_1)])
        print_table(["people", "language named", "language detected"], rows)


def main() -> None:
    """Print the tables of docs/results.md."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds whole/")
    parser.add_argument("--part", choices=["dev", "test"], default="test")
    parser.add_argument("--models", type=Path, help="a folder of trial models")
    options = parser.parse_args()
    warnings.simplefilter("ignore", onoma.OnomaWarning)
    bench = Bench(options.data, options.part, options.models)
    bench.people_and_places([*bench.local, _KANJI])
    bench.people_and_places(bench.wikipedia)
    bench.calibration()
    if not options.models:
        bench.routing()


if __name__ == "__main__":
    main()
