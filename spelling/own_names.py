"""Chinese people's and places' own names, which are written in pinyin and not spelt by sound."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onoma.base.sequences import Array, Floats, Sequences, checked_floats
from onoma.decoder._kernel import NgramScorer
from onoma.decoder.ngram import NgramModel, estimate
from onoma.toolkit_wrappers import pinyin, word_frequencies
from onoma.writing.alphabet import Alphabet
from onoma.writing.characters import base_letters
from onoma.writing.han import HAN

FEATURE = "own_name"
_SURNAMES = (
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓"
    "曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏吕丁任沈姚卢姜崔钟谭陆汪范金石廖贾夏韦傅方白邹孟熊秦邱江尹薛"
    "阎段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔向汤温习常康施文牛樊葛邢齐易乔伍庞颜倪庄聂章鲁岳翟"
    "殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕单季裴霍涂苗谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻"
    "祁蒲房滕屈饶解牟艾尤穆卓古吉缪简项连麦褚娄窦戚岑景党宫费卜冷晏席卫柏宗瞿桂佟臧闵邬边卞姬仇栾刁"
    "查区朴薄栗萧赖洪"
)
_SURNAME = re.compile(f"欧阳|司马|诸葛|上官|司徒|令狐|皇甫|[{_SURNAMES}]")
_SURNAME_READINGS = {
    "曾": "zeng",
    "单": "shan",
    "解": "xie",
    "仇": "qiu",
    "查": "zha",
    "区": "ou",
    "朴": "piao",
    "薄": "bo",
    "覃": "qin",
    "翟": "zhai",
    "缪": "miao",
}
_PLACE_ENDINGS = tuple("州市县省区镇村庄口岛港京")
_LONGEST = 4
# Name lists hold foreign names a word at a time and few whole Chinese ones, so they cannot tell
# how common those are in use. These are floors for the share of people's names and of other names.
_LEAST_PERSON_SHARE, _LEAST_OTHER_SHARE = 0.1, 0.02
_LEAST_USES = 5
_LESS_LIKELY_FORM = -2.0


def _surname_length(word: str) -> int:
    surname = _SURNAME.match(word)
    return surname.end() if surname and 1 <= len(word) - surname.end() <= 2 else 0


def _joined(syllables: Sequence[str]) -> str:
    marked = ("'" + s if k and s[0] in "aeo" else s for k, s in enumerate(syllables))
    return "".join(marked).replace("v", "ü")


def forms(word: str) -> list[tuple[str, float, str]]:
    """The word in pinyin as a place and as a person: text, log prior, and the word to count.

    Every single syllable is a listed word, so only a longer word is evidence.
    """
    syllables = pinyin.read_word(word)
    if len(syllables) != len(word):
        return []
    whole, cut = _joined(syllables), _surname_length(word)
    if not cut:
        return [(whole, 0.0, whole * (len(word) > 1))]
    surname = _joined([_SURNAME_READINGS.get(word[0], syllables[0]), *syllables[1:cut]])
    given = _joined(syllables[cut:])
    place = word.endswith(_PLACE_ENDINGS)
    return [
        (f"{surname} {given}", _LESS_LIKELY_FORM * place, given * (len(word) - cut > 1)),
        (whole, _LESS_LIKELY_FORM * (not place), whole),
    ]


@dataclass(frozen=True)
class OwnNames:
    """A bigram of foreign names against the log shares of characters in ordinary words.

    Ids are places in `characters`; one more stands for all others. `share` is that of own names.
    """

    characters: str
    foreign: NgramModel
    ordinary: Floats
    share: float

    def __post_init__(self) -> None:
        checked_floats(self.ordinary, len(self.characters) + 1)
        self.log_odds(["\0"])

    @cached_property
    def _scorer(self) -> NgramScorer:
        return NgramScorer(self.foreign)

    @cached_property
    def _ids(self) -> dict[str, int]:
        return {character: index for index, character in enumerate(self.characters)}

    def log_odds(self, words: Sequence[str]) -> Array:
        """That each word is an own name, by Bayes' rule."""
        ids, unseen = self._ids, len(self.characters)
        coded = Sequences.of([[ids.get(character, unseen) for character in word] for word in words])
        before = np.concatenate([[0], np.cumsum(self.ordinary[coded.items], dtype=float)])
        starts, ends = coded.starts[:-1], coded.starts[1:]
        cuts = np.array([_surname_length(word) for word in words], int)
        # Zipf's law over the surnames, which are listed roughly from the commonest.
        surnames = -np.log(
            [3.3 * (_SURNAMES.find(word[0]) % len(_SURNAMES) + 10) if word else 1 for word in words]
        )
        person = np.log(_LEAST_PERSON_SHARE / 2) + surnames + before[ends] - before[starts + cuts]
        other = (
            np.log(max(self.share, _LEAST_OTHER_SHARE) / _LONGEST) + before[ends] - before[starts]
        )
        odds = np.logaddexp(other, np.where(cuts > 0, person, -np.inf)) - self._scorer.score(coded)
        return np.where(coded.lengths <= _LONGEST, odds, -np.inf)


def _is_own(word: str, spelling: str) -> bool:
    rests = {"".join(base_letters(letter) for letter in spelling if letter.isalpha())}
    for character in word:
        readings = [reading.replace("v", "u") for reading in pinyin.readings(character)]
        rests = {rest[len(r) :] for rest in rests for r in readings if rest.startswith(r)}
    return "" in rests


def train_own_names(pairs: Sequence[tuple[str, str]], by_sound: Sequence[bool]) -> OwnNames:
    """Learn the foreign names from the pairs that are spelt `by_sound`, and not in pinyin."""
    own = [len(word) <= _LONGEST and _is_own(word, spelling) for word, spelling in pairs]
    words = [
        word for (word, _), yes, ok in zip(pairs, own, by_sound, strict=True) if ok and not yes
    ]
    foreign = Alphabet.of(words or ["\0"], HAN)
    bigram = estimate(foreign.encode(words or ["\0"]), len(foreign) + 1, 2).rounded()
    uses = Counter("".join(word for word, _ in word_frequencies.frequencies("zh")))
    known = np.array([uses[character] + _LEAST_USES for character in foreign.symbols])
    shares = np.append(known, max(uses.total() - known.sum(), 1)) / uses.total()
    return OwnNames(
        foreign.symbols, bigram, np.log(shares).astype(np.float32), round(sum(own) / len(own), 4)
    )
