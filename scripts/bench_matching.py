"""Measure matching beside uroman with RapidFuzz, and its cost with a million known names."""

import argparse
import os
import random
import re
import tempfile
import time
import warnings
from collections.abc import Iterable
from pathlib import Path
from statistics import fmean

import numpy as np
from bench_whole import uroman
from matching_examples import LABELLED_EVEN_SCORE
from matching_tasks import (
    Ranked,
    Task,
    first_and_caught,
    labelled_pairs,
    people,
    tasks,
    treasury_tasks,
)
from name_lists import print_table
from processes import ONOMA, measure
from rapidfuzz import fuzz, process

import onoma
from onoma.base.sequences import Array
from onoma.writing.normalise import loose_form

_QUERIES, _DEPTH = 600, 3


def _sorted_words(name: str) -> str:
    return " ".join(sorted(re.findall(r"\w+", loose_form(name))))


def _peer(task: Task) -> dict[str, Ranked]:
    known, romanise = list(map(_sorted_words, task.known)), uroman(task.label.split()[-1])
    return {
        query: [
            (task.known[entry], score)
            for _, score, entry in process.extract(
                _sorted_words(romanise(query)), known, scorer=fuzz.ratio, limit=_DEPTH
            )
        ]
        for query in task.right
    }


def _ours(task: Task) -> dict[str, Ranked]:
    found = onoma.Matcher(None, task.known).match_all(task.right, _DEPTH, jobs=None)
    return {q: [(m.name, m.score) for m in some] for q, some in zip(task.right, found, strict=True)}


def _lost(task: Task, answers: dict[str, Ranked]) -> int:
    """How often the index passed over a right entry that beats the one that it found.

    Another entry might beat both, so this can only make the loss look greater.
    """
    lost = 0
    for query, found in answers.items():
        if not found or found[0][0] not in task.right[query]:
            own = onoma.Matcher(None, task.right[query]).match(query, 1)
            lost += bool(own) and (not found or own[0].score > found[0][1])
    return lost


def report_quality(all_tasks: Iterable[Task]) -> None:
    """First and caught, in percent."""
    rows = []
    queries = lost = 0
    for task in all_tasks:
        found = _ours(task)
        shares = [*first_and_caught(task, _peer(task)), *first_and_caught(task, found)]
        rows.append((task.label, str(len(task.right)), shares))
        queries += len(found)
        lost += _lost(task, found)
    if wikipedia := [row[2] for row in rows if row[0].startswith("Wikipedia")]:
        rows.append(("Wikipedia, mean", "", list(map(fmean, zip(*wikipedia, strict=True)))))
    print_table(
        ["list", "queries", "peer, first", "peer, caught", "first", "caught"],
        ([label, count, *(f"{100 * s:.1f}" for s in shares)] for label, count, shares in rows),
    )
    print(f"Of these {queries:,} queries, the index loses at most {lost} first places.\n")


def _ranking_and_f1(scores: Array, same: Array, threshold: float) -> list[str]:
    true, false = scores[same][:, None], scores[~same]
    auc = np.mean((true > false) + (true == false) / 2)
    said = scores >= threshold
    return [f"{100 * auc:.1f}", f"{200 * (said & same).sum() / (said.sum() + same.sum()):.1f}"]


def report_near_misses(data: Path) -> None:
    """The labelled pairs and the Treasury's aliases, none of which was fitted on."""
    pairs = labelled_pairs(data, "test")
    same = np.array([pair[3] == "true" for pair in pairs])
    ours = np.array([onoma.Matcher(None, [b]).match(a)[0].score for a, b, *_ in pairs])
    theirs = np.array([float(pair[4]) for pair in pairs])
    print_table(
        [f"{len(pairs)} labelled pairs", "AUC", "F1"],
        [
            ["logic-v2, at 0.7", *_ranking_and_f1(theirs, same, 0.7)],
            [
                f"Onoma, at {LABELLED_EVEN_SCORE:g}",
                *_ranking_and_f1(ours, same, LABELLED_EVEN_SCORE),
            ],
        ],
    )
    report_quality(treasury_tasks(data, "test"))


def report_scale(data: Path, all_tasks: Iterable[Task], size: int) -> None:
    """The list has real people, and then given names with other people's family names."""
    chooser, known = random.Random(0), people(data)
    split = [name.split(" ", 1) for name in known if " " in name]
    while len(known) < size:
        known.append(f"{chooser.choice(split)[0]} {chooser.choice(split)[1]}")
    queries = [query for task in all_tasks for query in task.right]
    with tempfile.TemporaryDirectory() as name:
        folder, table = Path(name), []
        unseen = [*known[: size - 1], os.urandom(8).hex()]  # so that the cache lacks it
        for file, lines in {"known": unseen, "all": queries, "one": queries[:1]}.items():
            (folder / file).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        for label, file, one_core in (
            ("building the index, and one query", "one", True),
            ("opening it again, and one query", "one", True),
            (f"{len(queries):,} queries in seventeen languages", "all", True),
            ("the same on all cores", "all", False),
        ):
            command = [*ONOMA, "match", "--known", folder / "known", folder / file]
            cost = measure(command, folder / "out", one_core=one_core)
            speed = f"{len(queries) / cost.seconds:.0f}" * (file == "all")
            table.append([label, f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}", speed])
    words, start = list(map(_sorted_words, known[:size])), time.perf_counter()
    for query in queries[:: len(queries) // 100][:100]:
        process.extract(_sorted_words(uroman("")(query)), words, scorer=fuzz.ratio, limit=_DEPTH)
    seconds = time.perf_counter() - start
    table.append(["the peer, 100 queries", f"{seconds:.1f}", "", f"{100 / seconds:.0f}"])
    print_table([f"{size:,} known names", "seconds", "MB", "queries/s"], table)


def main() -> None:
    """Print the tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds matching/ and whole/")
    reports = ["quality", "near", "scale"]
    parser.add_argument("--reports", nargs="+", choices=reports, default=reports)
    parser.add_argument("--names", type=int, default=1_000_000, help="for the report of scale")
    options = parser.parse_args()
    warnings.simplefilter("ignore", onoma.OnomaWarning)
    all_tasks = list(tasks(options.data, "test", _QUERIES))
    if "quality" in options.reports:
        report_quality(all_tasks)
    if "near" in options.reports:
        report_near_misses(options.data)
    if "scale" in options.reports:
        report_scale(options.data, all_tasks, options.names)


if __name__ == "__main__":
    main()
