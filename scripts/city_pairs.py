"""Name pairs from GeoNames' cities (CC BY 4.0): the default training data.

A city's other names carry no language tag. They are sorted by their letters, and translations
and exonyms are then left out by unsupervised mining.
"""

import argparse
import re
import sys
from collections.abc import Iterator

import onoma
from onoma.toolkit_wrappers.city_names import cities
from onoma.writing.characters import base_letters
from onoma.writing.normalise import plain

# Arabic without the letters that only Persian, Urdu and their neighbours use.
LETTERS = {"ar": re.compile("[\u0621-\u064a ]+"), "zh": re.compile("[\u4e00-\u9fff]+")}
_LATIN = re.compile("[A-Za-z]+(?:[ -][A-Za-z]+)*")
# Their names in Chinese characters are read in their own languages.
_OWN_CHARACTERS = {"JP", "KR", "KP", "VN"}
# A large city's name often has an old spelling that keeps to no rule.
_LARGE_CITY, _LARGE_CITY_CHANCE = 300_000, 1e-4
_CHINESE_SUFFIX = re.compile("(?<=..)[市镇鎮县縣区區村乡鄉]$")


def _candidates(language: str, least_population: int) -> Iterator[tuple[str, str, int]]:
    for city in cities(least_population):
        latin = re.sub("['‘’]", "", "".join(map(base_letters, plain(city.name).lower()))).title()
        if not _LATIN.fullmatch(latin) or (language == "zh" and city.country in _OWN_CHARACTERS):
            continue
        for other in dict.fromkeys(_CHINESE_SUFFIX.sub("", plain(n)) for n in city.other_names):
            if LETTERS[language].fullmatch(other):
                yield other, latin, city.population


def city_pairs(language: str, least_population: int = 15000) -> list[tuple[str, str, int]]:
    """(name in `language`, Latin name, population) for the pairs that are transliterations."""
    found = list(_candidates(language, least_population))
    chances = onoma.sift(pair[:2] for pair in found)
    return [
        pair
        for pair, chance in zip(found, chances, strict=True)
        if chance > (_LARGE_CITY_CHANCE if pair[2] > _LARGE_CITY else 0.5)
    ]


def main() -> None:
    """Write Arabic and Latin names, between tabs."""
    argparse.ArgumentParser(description=__doc__).parse_args()
    pairs = dict.fromkeys(pair[:2] for pair in city_pairs("ar"))
    sys.stdout.buffer.write("".join(f"{arabic}\t{latin}\n" for arabic, latin in pairs).encode())


if __name__ == "__main__":
    main()
