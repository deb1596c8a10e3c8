import pytest

from onoma.mining.metrics import rank_scores, span_scores
from onoma.spelling.metrics import f_score, gao_scores, spelling_scores


def test_news_metrics_with_two_references():
    scores = spelling_scores([(["x", "ab", "cd"], {"ab", "cd"})])
    assert [scores[key] for key in ("news_acc", "news_mrr", "news_map_ref", "top_5")] == [
        0,
        0.5,
        0.25,
        1,
    ]


@pytest.mark.parametrize(
    ("candidate", "references", "expected"),
    [
        ("abcd", {"abcd"}, 1),
        ("abc", {"abxy", "zzz"}, 4 / 7),
        ("", {"ab"}, 0),
        ("ab", {"a", "abcdef"}, 2 / 3),
    ],
)
def test_news_f(candidate, references, expected):
    assert f_score(candidate, references) == pytest.approx(expected)


def test_edits_are_to_the_nearest_reference_and_only_ten_candidates_count():
    scores = spelling_scores(
        [(["ali"], {"aly", "alee"}), ([], {"omar"}), ([*"bcdefghijk", "a"], {"a"})]
    )
    assert scores["within_one_edit"] == pytest.approx(2 / 3)
    assert scores["character_error_rate"] == (1 + 4 + 1) / (3 + 4 + 1)
    assert scores["top_10"] == 0


def test_gao_accuracies_and_ranges():
    scores = gao_scores(
        [(["abcde"], {"abcde"}), (["abcdx"], {"abcde"}), (["xxxxx"], {"ab"}), (["ab"], {"abcde"})]
    )
    assert scores == pytest.approx(
        {
            "ca": 0.55,
            "wa": 0.25,
            "cad_0-20": 0.25,
            "cad_20-40": 0,
            "cad_40-60": 0.25,
            "cad_60-80": 0,
            "cad_80-100": 0.25,
            "cad_100": 0.25,
        }
    )


def test_extraction_and_rank_metrics():
    scores = span_scores([("大卫的", "大卫"), ("杰西", "杰西"), ("", "齐格勒")])
    assert list(scores.values()) == pytest.approx([1 / 3, 4 / 5, 4 / 7])
    assert rank_scores([1, 4]) == {"average_rank": 2.5, "average_reciprocal_rank": 0.625}
