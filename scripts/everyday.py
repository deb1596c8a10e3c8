"""Check the bundled models on common names of people and places.

The list is model-labelled, and no model trains on it. A slash separates accepted spellings.
"""

import argparse
import csv
from pathlib import Path

from name_lists import print_table

import onoma


def check(task: str, model: onoma.Transliterator) -> tuple[list[int], list[str]]:
    """The rank of each name's first accepted spelling, or 0; and the wrong first answers."""
    with Path(__file__).with_name("everyday_names.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["language"] in task]
    source, target = ("latin", "other") if task.startswith("en") else ("other", "latin")
    ranks, wrong = [], []
    for row in rows:
        name, accepted = row[source].split("/")[0], row[target].split("/")
        texts = [candidate.text for candidate in model.nbest(name, 5)]
        ranks.append(next((rank for rank, text in enumerate(texts, 1) if text in accepted), 0))
        wrong += [f"{name}={texts[0]}"] * (ranks[-1] != 1)
    return ranks, wrong


def main() -> None:
    """Print the wrong answers, and a table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=["ar-en", "en-ar", "en-zh", "zh-en"])
    table = []
    for name in parser.parse_args().models:
        task, model = Path(name).stem, onoma.load(name)
        for label, variant in ("with", model), ("without", model.using(counts="none")):
            ranks, wrong = check(task, variant)
            shares = ranks.count(1) / len(ranks), 1 - ranks.count(0) / len(ranks)
            table.append([task, len(ranks), label, *(f"{100 * share:.1f}" for share in shares)])
            print(f"{task}, {label} counts:", *wrong, "\n")
    print_table(["model", "names", "counts", "top 1", "top 5"], table)


if __name__ == "__main__":
    main()
