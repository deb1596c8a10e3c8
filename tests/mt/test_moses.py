"""Letter models of a user's own, and a model as Moses gets it."""

import json
import math
import re
from collections import defaultdict

import pytest
from toy import run, toy_pairs, write_pairs

import onoma
from onoma.toolkit_wrappers.kenlm_model import KenlmModel

NAMES = [name for name, _ in toy_pairs(40, seed=7)]


@pytest.fixture(scope="module")
def lcbe():
    return onoma.train(toy_pairs(500), system="lcbe")


def export(model, folder):
    model.save(folder / "model")
    run("export", "-m", folder / "model", "-o", folder)
    lines = (folder / "phrase-table").read_text(encoding="utf-8").splitlines()
    return [line.split(" ||| ") for line in lines]


def test_the_table_has_counts_links_and_the_models_own_probabilities(toy_model, tmp_path):
    [(_, _, scores, links, counts)] = [
        r for r in export(toy_model, tmp_path) if r[:2] == ["b a", "б а"]
    ]
    inverse, _, direct, _ = map(float, scores.split())
    of_target, of_source, joint = map(int, counts.split())
    assert (inverse, direct) == pytest.approx((joint / of_target, joint / of_source), abs=1e-4)
    assert links == "0-0 1-1"
    assert "segmentations" not in json.loads((tmp_path / "weights.json").read_text())["moses"]


def all_paths(table, letters):
    if not letters:
        yield [], 0.0
    for end in range(1, len(letters) + 1):
        for target, score in table[tuple(letters[:end])]:
            yield from (
                (target + rest, score + more) for rest, more in all_paths(table, letters[end:])
            )


def test_the_configuration_spells_by_the_rules_of_moses(lcbe, tmp_path):
    rows, ini = export(lcbe, tmp_path), (tmp_path / "moses.ini").read_text()
    weights = {k: list(map(float, v.split())) for k, v in re.findall(r"(?m)^(\w+)0= (.*)$", ini)}
    table_path, letters_path = re.findall(r"path=(\S+)", ini)
    assert table_path == str(tmp_path / "phrase-table") and "order=3" in ini
    table, letters = defaultdict(list), KenlmModel(letters_path)
    for source, target, scores, *_ in rows:
        logs = (math.log(float(score)) for score in scores.split())
        score = sum(w * log for w, log in zip(weights["TM"], logs, strict=True))
        score += weights["PhrasePenalty"][0] - weights["WordPenalty"][0] * len(target.split())
        table[tuple(source.split())].append((target.split(), score))
    for name, right in ("bada", "бада"), ("cimo", "цимо"), ("shya", "шя"):
        paths = all_paths(table, list(name))
        best = max(paths, key=lambda path: path[1] + weights["LM"][0] * letters.score(path[0]))
        assert "".join(best[0]) == right


def test_its_own_exported_letter_model_changes_no_answer(toy_model, tmp_path):
    export(toy_model, tmp_path)
    other = toy_model.using(letter_lm=tmp_path / "letters.arpa")
    for ours, theirs in zip(toy_model.nbest_all(NAMES, 3), other.nbest_all(NAMES, 3), strict=True):
        assert [c.text for c in theirs] == [c.text for c in ours]
        assert [c.score for c in theirs] == pytest.approx([c.score for c in ours], abs=1e-3)


def test_another_letter_model_scores_the_candidates_and_travels_in_the_file(
    lcbe, toy_model, tmp_path
):
    export(lcbe, tmp_path)
    arpa = tmp_path / "letters.arpa"
    expected = pytest.approx(KenlmModel(arpa).score("бада"), abs=1e-4)
    assert toy_model.nbest("Bada")[0].features["letters"] != expected
    assert toy_model.using(letter_lm=arpa).nbest("Bada")[0].features["letters"] == expected
    pairs = write_pairs(tmp_path / "pairs", toy_pairs(100))
    run("train", pairs, "--letter-lm", arpa, "-o", tmp_path / "own")
    arpa.unlink()
    assert onoma.load(tmp_path / "own").nbest("Bada")[0].features["letters"] == expected


def test_kenlms_reason_is_passed_on(toy_file, tmp_path):
    counts = "".join(f"ngram {order}=1\n" for order in range(1, 8))
    (tmp_path / "lm").write_text(f"\\data\\\n{counts}\n\\1-grams:\n")
    err = run("decode", "-m", toy_file, "--letter-lm", tmp_path / "lm", "Bada", status=1)[1]
    assert "order 7" in err and err.count("\n") == 1


def test_target_names_are_more_text_for_the_letter_model():
    plain, more = (onoma.train(toy_pairs(80), target_names=names) for names in ([], ["Бадами Бо"]))
    before, after = (model.nbest("Badami")[0].features["letters"] for model in (plain, more))
    assert after > before + 1


def test_rerank_merges_the_segmentations_of_a_spelling():
    lines = "0 ||| a l i ||| LM0= -3 ||| -1\n" * 3 + "0 ||| a l y ||| LM0= -4 ||| -2\n"
    out = run("rerank", "--counts", "wordfreq:en", "-n", "3", given=lines)[0]
    assert [line.split(" ||| ")[1] for line in out.splitlines()] == ["a l i", "a l y"]


def test_letter_text_is_folded_as_the_table_is_and_reads_back():
    assert (
        run("letters", "-m", "ar-en", given="أحمد حمزة\n")[0]
        == run("letters", "-m", "ar-en", given="احمد حمزه\n")[0]
    )
    letters = run("letters", "-m", "en-ko", "--target", given="김\n")[0]
    assert letters == "ᄀ ᅵ ᆷ\n"
    assert run("letters", "-m", "en-ko", "--back", given=letters)[0] == "김\n"


def test_rerank_scores_only_the_names_of_sentences_or_says_why_it_cannot():
    given = "0 ||| Putin said so ||| LM0= -1 ||| -1\n0 ||| Putin stated so ||| LM0= -2 ||| -1.01\n"
    command = "rerank", "--counts", "wordfreq:en", "-n", "1"
    assert "Putin said so" in run(*command, given=given)[0]
    assert "no capitals" in run(*command, given=given.replace("Putin", "he"), status=1)[1]
