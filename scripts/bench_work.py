"""Time and memory on whole names: beside uroman, on two cores, in every direction, short lists."""

import argparse
import json
import random
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from bundle_data import LANGUAGES, people_of
from matching_tasks import people
from name_lists import print_table
from processes import ONOMA, Cost, fastest_in_turn, measure

_NAMES = 20_000
_ROUNDS = 3  # the first may build an index, and a shared machine's speed varies
_EVERY_DIRECTION = """
import json, sys, onoma
names = json.load(open(sys.argv[1], encoding="utf-8"))
spellers = [onoma.Speller(to=to, source=source) for to in names for source in names]
for speller, (to, source) in zip(spellers, ((to, source) for to in names for source in names)):
    if to != source:
        list(speller.spell_all(names[source]))
"""


def _written(path: Path, lines: Iterable[str]) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def _run(command: Sequence[object], folder: Path, one_core: bool = True) -> Callable[[], Cost]:
    return partial(measure, command, folder / "out", one_core=one_core)


def _fastest(command: Sequence[object], folder: Path) -> Cost:
    return fastest_in_turn([_run(command, folder)], _ROUNDS)[0]


def _spelling(data: Path, folder: Path) -> Iterator[tuple[str, Cost]]:
    names = people_of(data, "ru", _NAMES)
    file = _written(folder / "names", names)
    uroman = [Path(sys.executable).with_name("uroman"), "-i", file]
    runs = {
        f"{len(names):,} Russian whole names, uroman": _run(uroman, folder),
        "the same, Onoma": _run([*ONOMA, "decode", file], folder),
        "the same, Onoma on two cores": _run([*ONOMA, "decode", "-j2", file], folder, False),
    }
    yield from zip(runs, fastest_in_turn(list(runs.values()), _ROUNDS), strict=True)
    split = [name.split(" ", 1) for name in names if " " in name]
    chooser = random.Random(0)
    many = (f"{chooser.choice(split)[0]} {chooser.choice(split)[1]}" for _ in range(10 * _NAMES))
    command = [*ONOMA, "decode", _written(file, many)]
    yield "ten times as many, one core", measure(command, folder / "out", one_core=True)
    yield "the same on two cores", measure([*command, "-j2"], folder / "out")
    yield "one Russian name", _fastest([*ONOMA, "decode", names[0]], folder)


def _directions(data: Path, folder: Path) -> Cost:
    names = {code: people_of(data, code, 20) or [one.example] for code, one in LANGUAGES.items()}
    names["en"] = people(data)[:20]
    (folder / "each.json").write_text(json.dumps(names), encoding="utf-8")
    return _fastest([sys.executable, "-c", _EVERY_DIRECTION, folder / "each.json"], folder)


def _short_lists(data: Path, folder: Path) -> Iterator[tuple[str, Cost]]:
    words = [word for name in people(data)[:4000] for word in name.split() if word.isalpha()]
    for size, queries in (5, 64), (20, 20):
        names = [" ".join(words[at * size : (at + 1) * size]) for at in range(200)]
        files = _written(folder / "known", names), _written(folder / "queries", names[:queries])
        cost = _fastest([*ONOMA, "match", "--known", *files], folder)
        yield f"match {queries} names of {size} words against 200", cost


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds whole/")
    data = parser.parse_args().data
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        costs = list(_spelling(data, folder))
        costs.append(("20 names in each of 342 directions, one process", _directions(data, folder)))
        costs += _short_lists(data, folder)
    rows = ([label, f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}"] for label, cost in costs)
    print_table(["work", "seconds", "MB"], rows)


if __name__ == "__main__":
    main()
