"""Wade-Giles from pinyin, and the spelling of Hong Kong's identity cards."""

from collections.abc import Sequence

from onoma.languages.schemes.scheme import Rules, chained, published
from onoma.toolkit_wrappers.chinese_variants import to_traditional

# One pinyin syllable a line. Capitals keep a written initial from the rules after it.
_WADE_GILES = Rules(
    ("^er$", "êrh"),
    ("^zi$", "TZu"),
    ("^ci$", "TZ'u"),
    ("^si$", "SSu"),
    ("^([zcs]h|r)i$", r"\1ih"),
    ("^([jqxy])u", r"\1ü"),
    ("^yi$", "i"),
    ("^you$", "yu"),
    ("(?<=[iy])an$", "en"),
    ("(?<=[iyü])e$", "eh"),
    ("ong$", "ung"),
    ("^([gkh])e$", r"\1o"),
    ("^([gk])ui$", r"\1uei"),
    ("^([dtnlzcsr]|[zc]h)uo$", r"\1o"),
    ("^(?:zh|j)", "CH"),
    ("^(?:ch|q)", "CH'"),
    ("^x", "HS"),
    ("^z", "TS"),
    ("^c", "TS'"),
    ("^([ptk])", r"\1'"),
    ("^b", "P"),
    ("^d", "T"),
    ("^g", "K"),
    ("^r", "J"),
    ("ê", "e"),
)


def wade_giles(syllables: Sequence[str]) -> list[str]:
    """Giles' dictionary of 1912, less the circumflex and the breve, as libraries write it."""
    return [syllable.lower() for syllable in _WADE_GILES(syllables)]


def _traditional(characters: Sequence[str]) -> list[str]:
    return list(map(to_traditional, characters))


def _lower(syllables: Sequence[str]) -> list[str]:
    return [syllable.lower() for syllable in syllables]


# The government's spelling of places keeps sounds that have merged since; cards mostly do not.
_AS_ON_CARDS = Rules(
    ("ue$", "u"),
    ("^ts(?=eu|un$|i|oi$)", "ch"),
    ("^sh(?=iu|ai|am|an$|au)", "s"),
    ("^shi$", "sze"),
    ("^wa$", "wah"),
)
cantonese = chained(_traditional, published("hk-yue-Hani-Latn-1888"), _lower, _AS_ON_CARDS)
