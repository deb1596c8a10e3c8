"""Which of a Chinese character's readings names use."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.segmentation import pieces_of, sizes_from_links
from onoma.toolkit_wrappers import pinyin
from onoma.writing.alphabet import Alphabet
from onoma.writing.han import HAN
from onoma.writing.letter_classes import LetterClass, letter_class
from onoma.writing.script import Script
from onoma.writing.syllables import initial_and_final

# Another reading replaces the default if it gains this much in log likelihood: a fixed sum, so
# that one odd name is not enough, and a sum for each use, so that a slight misfit is not either.
_LEAST_GAIN, _LEAST_GAIN_A_USE = 3.0, 0.3
_RARITY = 0.6  # raises the second sum for a reading that few ordinary words have
_MOST_USES = 50  # that one character brings to its initial and final

Parts = tuple[str, str]


def _onset_and_rime(piece: str) -> Parts:
    cut = next(
        (at for at, c in enumerate(piece) if letter_class(c) is LetterClass.VOWEL), len(piece)
    )
    return piece[:cut], piece[cut:]


def _initial_and_final(reading: str) -> Parts:
    *initial, final = initial_and_final(reading)
    return "".join(initial), "-" + final[1:]


def _spellings(
    chinese: Sequence[str], other: Sequence[str], script: Script, work: Work
) -> dict[str, Counter[Parts]]:
    """The onsets and rimes that each character is aligned with."""
    characters, letters = Alphabet.of(chinese, HAN), Alphabet.of(other, script)
    links = AlignedWords.train(
        list(zip(chinese, other, strict=True)), characters, letters, work
    ).links
    pieces = letters.decode(
        pieces_of(links.target, sizes_from_links(links.source, links.target, links.ends))
    )
    found: dict[str, Counter[Parts]] = defaultdict(Counter)
    for (character, piece), count in Counter(zip("".join(chinese), pieces, strict=True)).items():
        found[character][_onset_and_rime("".join(letters.sounds_of(piece)))] += count
    return found


def learn_readings(
    chinese: Sequence[str], other: Sequence[str], script: Script, work: Work
) -> dict[str, str]:
    """For each character with several readings, the one that best explains how it is spelt.

    What an initial or a final looks like is learnt from the characters that have one reading.
    """
    spellings = _spellings(chinese, other, script, work)
    choices = {character: pinyin.reading_uses(character) for character in spellings}
    joint: dict[Parts, float] = defaultdict(float)
    totals: dict[str, float] = defaultdict(float)
    for character, counts in spellings.items():
        if len(choices[character]) == 1:
            for spelt, count in counts.items():
                for sound, letters in zip(
                    _initial_and_final(*choices[character]), spelt, strict=True
                ):
                    share = count * min(_MOST_USES / counts.total(), 1)
                    joint[sound, letters] += share
                    totals[sound] += share

    def fit(character: str, reading: str) -> float:
        return sum(
            count * math.log((joint[sound, letters] + 0.2) / (totals[sound] + 20))
            for spelt, count in spellings[character].items()
            for sound, letters in zip(_initial_and_final(reading), spelt, strict=True)
        )

    learnt = {}
    for character, uses in choices.items():
        if len(uses) > 1:
            default, *others = uses
            fits = {default: fit(character, default) + _LEAST_GAIN}
            for reading in others:
                rarity = max(math.log((uses[default] + 1) / (uses[reading] + 1)), 0)
                bar = (_LEAST_GAIN_A_USE + _RARITY * rarity) * spellings[character].total()
                fits[reading] = fit(character, reading) - bar
            learnt[character] = max(fits, key=fits.__getitem__)
    return learnt
