"""Chinese people's and places' own names, which are written in pinyin and not spelt by sound."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onoma.corpus.normalise import base_letters
from onoma.corpus.sequences import Array, Floats, checked_floats
from onoma.decoder.tuning import minimise
from onoma.toolkit_wrappers import pinyin, word_frequencies

FEATURE = "own_name"
_SURNAME = re.compile(
    "欧阳|司马|诸葛|上官|司徒|令狐|皇甫|[王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓"
    "曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏吕丁任沈姚卢姜崔钟谭陆汪范金石廖贾夏韦傅方白邹孟熊秦邱江尹薛"
    "阎段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔向汤温习常康施文牛樊葛邢齐易乔伍庞颜倪庄聂章鲁岳翟"
    "殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕单季裴霍涂苗谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻"
    "祁蒲房滕屈饶解牟艾尤穆卓古吉缪简项连麦褚娄窦戚岑景党宫费卜冷晏席卫柏宗瞿桂佟臧闵邬边卞姬仇栾刁"
    "查区朴薄栗萧赖洪]"
)
_SURNAME_READINGS = {"曾": "zeng", "单": "shan", "解": "xie", "仇": "qiu", "查": "zha", "区": "ou", "朴": "piao", "薄": "bo", "覃": "qin", "翟": "zhai", "缪": "miao"}  # fmt: skip
_PLACE_ENDINGS = tuple("州市县省区镇村庄口岛港京")
_LONGEST = 4
# The log odds are a bias, the characters' evidence, and a term for the shape of a person's name.
_FIRST_WEIGHTS = np.array([-4.0, 0.8, 2.0])
_PRIOR_STRENGTH = 50.0
_UNSEEN_CHARACTER = 4.0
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
    """`evidence` is each character's log ratio of use in Chinese words to use in foreign names."""

    characters: str
    evidence: Floats
    weights: Floats

    def __post_init__(self) -> None:
        checked_floats(self.evidence, len(self.characters))
        checked_floats(self.weights, len(_FIRST_WEIGHTS))

    @cached_property
    def _evidence(self) -> dict[str, float]:
        return dict(zip(self.characters, self.evidence.tolist(), strict=True))

    def log_odds(self, words: Sequence[str]) -> Array:
        """That each word is an own name."""
        of, (bias, scale, shape) = self._evidence.get, self.weights.tolist()
        return np.array(
            [
                bias
                + scale * sum(of(c, _UNSEEN_CHARACTER) for c in word)
                + shape * bool(_surname_length(word))
                if len(word) <= _LONGEST
                else -np.inf
                for word in words
            ]
        )


def _is_own(word: str, spelling: str) -> bool:
    rests = {"".join(base_letters(letter) for letter in spelling if letter.isalpha())}
    for character in word:
        readings = [reading.replace("v", "u") for reading in pinyin.readings(character)]
        rests = {rest[len(r) :] for rest in rests for r in readings if rest.startswith(r)}
    return "" in rests


def train_own_names(pairs: Sequence[tuple[str, str]]) -> OwnNames:
    """Logistic regression on whether a training pair's Latin side is its pinyin."""
    own = [len(word) <= _LONGEST and _is_own(word, spelling) for word, spelling in pairs]
    foreign = Counter("".join(word for (word, _), yes in zip(pairs, own, strict=True) if not yes))
    ordinary = Counter("".join(word for word, _ in word_frequencies.frequencies("zh", "small")))
    scale = (foreign.total() + 1) / ordinary.total()

    def evidence(character: str, left_out: int = 0) -> float:
        ratio = scale * (ordinary[character] + 1) / (foreign[character] - left_out + 0.1)
        return min(float(np.log(ratio)), _UNSEEN_CHARACTER)

    examples = [
        (word, yes) for (word, _), yes in zip(pairs, own, strict=True) if 1 < len(word) <= _LONGEST
    ]
    rows = [
        [1, sum(evidence(c, not yes) for c in word), bool(_surname_length(word))]
        for word, yes in examples
    ]
    features, labels = np.array(rows, float).reshape(-1, 3), np.array([yes for _, yes in examples])

    def objective(weights: Array) -> tuple[float, Array]:
        odds, drift = np.einsum("rf,f->r", features, weights), weights - _FIRST_WEIGHTS
        loss = (
            np.logaddexp(0, odds).sum()
            - (odds * labels).sum()
            + _PRIOR_STRENGTH / 2 * drift @ drift
        )
        errors = 1 / (1 + np.exp(-odds)) - labels
        return float(loss), np.einsum("r,rf->f", errors, features) + _PRIOR_STRENGTH * drift

    characters = "".join(sorted(foreign))
    values = np.array([evidence(character) for character in characters], np.float32)
    return OwnNames(characters, values, minimise(objective, _FIRST_WEIGHTS).astype(np.float32))
