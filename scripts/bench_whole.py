"""Score the bundled models on whole names, beside uroman and arabic-name-romanizer."""

import argparse
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from statistics import fmean

from name_lists import print_table
from whole_names import LANGUAGES, whole_names
from whole_scores import Speller, scores

import onoma
from onoma.spelling.options import NO_COUNTS
from onoma.writing.normalise import plain

SETS = sorted([*LANGUAGES, "ar-folded", "fa-folded"], key=lambda name: LANGUAGES.index(name[:2]))
_UROMAN_CODES = dict(zip(LANGUAGES, "ara fas heb rus ell hin tha jpn kor zho".split(), strict=True))


@cache
def uroman(language: str) -> Callable[[str], str]:
    """It gets the same plain text as Onoma, with a space for the dot between words."""
    from uroman import Uroman

    romanise, code = Uroman().romanize_string, _UROMAN_CODES.get(language)
    return lambda name: str(romanise(plain(name).replace("·", " "), lcode=code))


def _peers(language: str) -> Iterator[Speller]:
    yield lambda names: [[uroman(language)(name)] for name in names]
    if language in ("ar", "fa"):
        from arabic_name_romanizer import transliterate

        yield lambda names: [[transliterate(plain(name))] for name in names]


def _speller(model: onoma.Transliterator) -> Speller:
    return lambda names: [[c.text for c in found] for found in model.nbest_all(names, 5, jobs=None)]


def main() -> None:
    """Print a table for people, and one for places."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds whole/")
    parser.add_argument("--part", choices=["dev", "test"], default="test")
    parser.add_argument("--models", type=Path, help="a folder of trial models")
    options = parser.parse_args()
    warnings.simplefilter("ignore", onoma.OnomaWarning)
    people, places, firsts = [], [], []
    for name in SETS:
        pairs, code = whole_names(options.data, name, options.part), name[:2]
        for model in [f"{code}-en", *[f"en-{code}"] * (name == code)]:
            loaded = onoma.load(options.models / f"{model}.onoma" if options.models else model)
            into_latin, label = model.endswith("-en"), model + f" on {name}" * (name != code)
            spellers = [_speller(loaded), _speller(loaded.using(counts=NO_COUNTS))]
            spellers += _peers(code) if into_latin else []
            found = [scores(pairs, into_latin, speller) for speller in spellers]
            shares = [found[0].people_top_5, *(own.people_top_1 for own in found)]
            blanks = [""] * (4 - len(found))
            people.append([label, found[0].people, *(f"{100 * s:.1f}" for s in shares), *blanks])
            firsts.append(found[0].people_top_1)
            if found[0].places:
                cells = (f"{100 * own.places_top_1:.1f}" for own in found)
                places.append([label, found[0].places, *cells, *blanks])
    others = ["top 1", "without counts", "uroman", "arabic-name-romanizer"]
    print_table(["model", "people", "top 5", *others], people)
    print_table(["model", "places", *others], places)
    print(f"The mean for people is {100 * fmean(firsts):.1f}.")


if __name__ == "__main__":
    main()
