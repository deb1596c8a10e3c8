"""Companies and addresses in Chinese, Japanese and Korean. The right answers are model-labelled."""

import math
import random
from itertools import combinations, pairwise

import pytest

import onoma
from onoma.languages.chinese import CHINESE
from onoma.languages.japanese import JAPANESE
from onoma.names.compounds import address_words, company_words, likeliest_words


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("上海宏达贸易有限公司", "Shanghai Hongda Maoyi Co., Ltd."),
        ("TCL科技集团股份有限公司", "TCL Keji Jituan Co., Ltd."),
        ("华为(中国)有限公司", "Huawei (China) Co., Ltd."),
        ("株式会社山田商事", "Yamada Shoji Co., Ltd."),
        ("トヨタ自動車株式会社", "Toyota Jidosha Co., Ltd."),
        ("大阪府", "Osaka-fu"),
        ("北海道", "Hokkaido"),
        ("石家庄市", "Shijiazhuang"),
        ("北京市朝阳区", "Beijing Chaoyang"),
        ("테헤란로", "Teheran-ro"),
        ("박민동 (朴民東)", "Park Min-dong (Park Min-dong)"),
        ("王伟2", "Wang Wei2"),
        ("王伟 Wang Wei", "Wang Wei Wang Wei"),
        ("张伟/李娜", "Zhang Wei/Li Na"),
        ("역삼동", "Yeoksam-dong"),
        ("수원시 팔달구", "Suwon-si Paldal-gu"),
    ],
)
def test_into_english(name, right):
    assert onoma.transliterate(name) == right


@pytest.mark.parametrize(("name", "right"), [("Mapo-gu", "마포구"), ("Kim Min-gu", "김민구")])
def test_the_unit_of_a_place_is_not_taken_for_a_surname(name, right):
    assert onoma.transliterate(name, to="ko") == right


def test_a_glossary_fixes_a_piece_or_the_whole():
    glossary = {"贸易": "Trading", "华夏科技有限公司": "Cathay Tech"}
    speller = onoma.Speller(glossary=glossary)
    assert speller.spell("上海宏达贸易有限公司").text == "Shanghai Hongda Trading Co., Ltd."
    assert speller.spell("华夏科技有限公司").text == "Cathay Tech"


def test_the_likeliest_cut_against_brute_force():
    chooser = random.Random(0)

    def log_of(words):
        if any(len(word) > 1 and word not in shares for word in words):
            return -math.inf
        return sum(4 + (math.log(shares[word]) if word in shares else -20) for word in words)

    for _ in range(100):
        words = ("".join(chooser.choices("abc", k=chooser.randint(1, 4))) for _ in range(12))
        shares = {word: 10 ** -chooser.uniform(2, 7) for word in words}
        text = "".join(chooser.choices("abc", k=7))
        cuts = (cut for size in range(7) for cut in combinations(range(1, 7), size))
        best = max(log_of([text[a:b] for a, b in pairwise((0, *cut, 7))]) for cut in cuts)
        found = likeliest_words(text, {word: math.log(share) for word, share in shares.items()})
        assert ("".join(found), log_of(found)) == (text, pytest.approx(best))


def test_no_letter_of_a_companys_name_stands_alone():
    def shares(words):
        return [-7.0 if word in ("上海", "贸易") else -math.inf for word in words]

    assert company_words("上海宏达贸易", CHINESE, shares) == ["上海", "宏达", "贸易"]
    assert company_words("新上海贸易行", CHINESE, shares) == ["新上海", "贸易行"]
    assert company_words("ソニー商事", JAPANESE, shares) == ["ソニー", "商事"]


def test_an_address_is_cut_only_if_every_piece_has_a_unit():
    assert address_words("東京都渋谷区", JAPANESE) == ["東京都", "渋谷区"]
    assert address_words("京都市", JAPANESE) == ["京都市"]
    assert address_words("山田市太郎", JAPANESE) == []
