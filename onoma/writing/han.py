"""Chinese characters, read in Mandarin."""

import re
from collections.abc import Mapping, Sequence

from onoma.toolkit_wrappers import chinese_variants, pinyin
from onoma.writing.script import Script
from onoma.writing.syllables import initial_and_final

# The commonest surnames, roughly in order. Training adds others, and learns how common each is.
_SURNAMES = (
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗郑梁谢宋唐许韩冯邓"
    "曹彭曾肖田董袁潘于蒋蔡余杜叶程苏魏吕丁任沈姚卢姜崔钟谭陆汪范金石廖贾夏韦傅方白邹孟熊秦邱江尹薛"
    "阎段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔向汤温习常康施文牛樊葛邢齐易乔伍庞颜倪庄聂章鲁岳翟"
    "殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮柯纪梅童凌毕单季裴霍涂苗谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻"
    "祁蒲房滕屈饶解牟艾尤穆卓古吉缪简项连麦褚娄窦戚岑景党宫费卜冷晏席卫柏宗瞿桂佟臧闵邬边卞姬仇栾刁"
    "查区朴薄栗萧赖洪"
)
# Surnames of two characters, and those with a reading of their own.
_SURNAME_READINGS = dict(
    entry.split("=")
    for entry in (
        "欧阳=ouyang 司马=sima 诸葛=zhuge 上官=shangguan 司徒=situ 令狐=linghu 皇甫=huangfu "
        "夏侯=xiahou 东方=dongfang 尉迟=yuchi 公孙=gongsun 慕容=murong 长孙=zhangsun 宇文=yuwen "
        "司空=sikong 轩辕=xuanyuan 端木=duanmu 南宫=nangong 西门=ximen 独孤=dugu 万俟=moqi "
        "闻人=wenren 赫连=helian 澹台=tantai 淳于=chunyu 单于=chanyu 申屠=shentu 钟离=zhongli "
        "呼延=huyan 拓跋=tuoba 鲜于=xianyu 太史=taishi 百里=baili 濮阳=puyang 公冶=gongye "
        "曾=zeng 单=shan 解=xie 仇=qiu 查=zha 区=ou 朴=piao 薄=bo 覃=qin 翟=zhai 缪=miao 乐=yue "
        "沈=shen 盖=ge 种=chong 召=shao 秘=bi 繁=po 折=she 员=yun 句=gou 尉=yu 隗=wei 都=du"
    ).split()
)
_DIGITS = ["", *"一二三四五六七八九"]
_DOT_BETWEEN = re.compile(r"(?<=[\u3400-\u9fff])\. ?(?=[\u3400-\u9fff])")
_LIKE_PINYIN = re.compile("(?:(?:[zcs]h|[b-df-hj-np-tw-z])?[aeiou]{1,3}(?:ng|n|r)?['-]?){1,4}")
_KANA = re.compile("[ぁ-ゖァ-ヺ々]")


def _is_japanese(character: str) -> bool:
    """Whether only Japan's character set has it, of the three."""
    japan, *china = (character.encode(page, "ignore") for page in ("cp932", "gb2312", "cp950"))
    return "\u3400" <= character <= "\u9fff" and bool(japan) and not any(china)


class Han(Script):
    unicode_prefixes = ("CJK",)
    language = "zh"
    code_pages = (["gb18030", "cp950"],)
    logographic = True
    mixes_with = ("Kana",)
    spaced = False
    separator = "·"
    keeps_initials = True
    titles = {
        "先生": "Mr.",
        "女士": "Ms.",
        "夫人": "Mrs.",
        "小姐": "Miss",
        "博士": "Dr.",
        "教授": "Prof.",
    }
    titles_follow = True
    place_endings = ("市", "县", "镇", "区", "乡", "州", "省")
    given_name_joint = ""
    surnames = (*_SURNAMES, *(name for name in _SURNAME_READINGS if name not in _SURNAMES))

    def language_odds(self, text: str) -> Mapping[str, float]:
        japanese = _KANA.search(text) or any(
            _is_japanese(c) and self.standard(c) == c for c in text
        )
        return {"ja" if japanese else "zh": 0.0}

    def repaired(self, text: str) -> str:
        return _DOT_BETWEEN.sub("·", text)

    def numerals(self, value: int, language: str | None) -> Sequence[str]:
        number = ("", "十", "二十")[value // 10] + _DIGITS[value % 10]
        return [number + "世", number] if value > 10 else [number + "世"]

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        own = [_SURNAME_READINGS[letter]] if as_surname and letter in _SURNAME_READINGS else []
        return [reading.replace("v", "ü") for reading in (*own, *pinyin.readings(letter))]

    def romanised_word(self, word: str) -> Sequence[str]:
        return [reading.replace("v", "ü") for reading in pinyin.read_phrase(word)]

    def _romanised_ends(self, latin: str, text: str, at: int) -> set[int]:
        if not (latin := latin.lstrip("'-")):
            return {at}
        forms = self.romanisations(text[at], as_surname=True) if at < len(text) else ()
        fitting = {len(form) for form in forms if latin.startswith(form.replace("ü", "u"))}
        return {end for size in fitting for end in self._romanised_ends(latin[size:], text, at + 1)}

    def romanised_spans(self, latin: str, text: str) -> list[tuple[int, int]]:
        starts = range(len(text)) if _LIKE_PINYIN.fullmatch(latin) else ()
        return [(at, end) for at in starts for end in sorted(self._romanised_ends(latin, text, at))]

    def standard(self, letter: str) -> str:
        return chinese_variants.simplified(letter)

    def sound(self, letter: str) -> str:
        return next(iter(pinyin.readings(letter)), letter)

    def sounds(self, letter: str, readings: Mapping[str, str]) -> Sequence[str]:
        return initial_and_final(readings.get(letter) or self.sound(letter))


HAN = Han()
