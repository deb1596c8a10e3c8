"""Train and run Onoma and Phonetisaurus on the same files, and compare them.

DATA holds a folder for each task, or is one, with train.tsv, dev.tsv and test.tsv.
"""

import argparse
import json
import math
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path
from statistics import fmean, stdev

import peer
from bundle_data import whole_names
from name_lists import names_folder, print_table, read, references
from processes import ONOMA, Cost, fastest_in_turn, measure

PEER = "Phonetisaurus"
# With the default budget, a slow machine would train another model than a fast one.
_NEURAL = ["--neural", "--neural-seconds", "7200"]
Lists = dict[str, list[str]]


@dataclass(frozen=True)
class Result:
    """One system on one task. `first` has a 1 for each name whose first answer is right."""

    task: str
    system: str
    first: list[int]
    top_10: float
    training: Cost
    decoding: Cost
    start: Cost
    megabytes: float

    @property
    def speed(self) -> float:
        """Names a second, for the whole process."""
        return len(self.first) / self.decoding.seconds


@dataclass
class _Entry:
    """A trained system, with the lists of its last run."""

    system: str
    model: Path
    training: Cost
    decode: Callable[[Path], tuple[Lists, Cost]]
    lists: Lists = field(default_factory=dict)

    def run(self, names: Path) -> Cost:
        self.lists, cost = self.decode(names)
        return cost


def _trained(model: Path, reuse: bool, train: Callable[[], Cost]) -> Cost:
    record = model.with_suffix(".cost")
    if not (reuse and model.exists() and record.exists()):
        print(f"training {model.name}", file=sys.stderr, flush=True)
        record.write_text(json.dumps(asdict(train())))
    return Cost(**json.loads(record.read_text()))


def _decode(model: Path, names: Path, *options: str) -> tuple[Lists, Cost]:
    output = model.with_suffix(".nbest")
    cost = measure(
        [*ONOMA, "decode", "-m", model, "-n", 10, *options, names], output, one_core=True
    )
    lists: Lists = defaultdict(list)
    for line in output.read_text(encoding="utf-8").splitlines():
        source, text, _ = line.split("\t")
        lists[source].append(text.lower())
    return lists, cost


def run_task(
    folder: Path, systems: list[str], work: Path, reuse: bool, repeats: int
) -> list[Result]:
    """The peer, then each of `systems`; into English, each also with counts."""
    task, right = folder.name, references(read(folder / "test.tsv"))
    names, one_name = work / f"{task}.names", work / f"{task}.name"
    names.write_text("".join(f"{name}\n" for name in right), encoding="utf-8")
    one_name.write_text(f"{next(iter(right))}\n", encoding="utf-8")

    def entry(system: str, model: Path, training: Cost, *options: str) -> _Entry:
        return _Entry(system, model, training, lambda file: _decode(model, file, *options))

    def ours(system: str) -> list[_Entry]:
        model = work / f"{task}-{system}.onoma"
        choice = _NEURAL if system == "neural" else ["--system", system]
        command = [
            *ONOMA,
            "train",
            folder / "train.tsv",
            "--dev",
            folder / "dev.tsv",
            "-o",
            model,
            *choice,
        ]
        cost = _trained(model, reuse, lambda: measure(command, model.with_suffix(".out")))
        found = [entry(system, model, cost)]
        if task.endswith("-en"):
            found.append(entry(f"{system} + counts", model, cost, "--counts", "wordfreq:en"))
        return found

    fst = work / f"{task}-peer.fst"
    cost = _trained(fst, reuse, lambda: peer.train(read(folder / "train.tsv"), fst))
    entries = [_Entry(PEER, fst, cost, lambda file: peer.decode(fst, file, 10))]
    entries += [one for system in systems for one in ours(system)]
    starts = fastest_in_turn([partial(one.run, one_name) for one in entries], 3)
    costs = fastest_in_turn([partial(one.run, names) for one in entries], repeats)
    results = []
    for one, start, cost in zip(entries, starts, costs, strict=True):
        first, ten = (
            [int(not right[n].isdisjoint(one.lists[n][:k])) for n in right] for k in (1, 10)
        )
        size = one.model.stat().st_size / 1e6
        results.append(Result(task, one.system, first, fmean(ten), one.training, cost, start, size))
    return results


def report_bundled(data: Path, work: Path, repeats: int) -> None:
    """The speed of ar-en as it ships. Its training had these words, so they get no score here."""
    words = references(read(data / "ar-en/dev.tsv") + read(data / "ar-en/test.tsv"))
    people = [pair.target for pair in whole_names(data.parent, "ar-folded", "test")]
    names, table = work / "bundled.names", []

    def our_run(n: int) -> Cost:
        command = [*ONOMA, "decode", "-m", "ar-en", "-n", n, names]
        return measure(command, work / "bundled.out", one_core=True)

    def their_run(n: int) -> Cost:
        return peer.decode(work / "ar-en-peer.fst", names, n)[1]

    def seconds(texts: Iterable[str], *runs: Callable[[], Cost]) -> list[float]:
        names.write_text("".join(f"{text}\n" for text in texts), encoding="utf-8")
        our_run(1)  # it may build the indexes
        return [cost.seconds for cost in fastest_in_turn(runs, repeats)]

    one_best = partial(our_run, 1)
    for n in 10, 1:
        ours, theirs = seconds(words, partial(our_run, n), partial(their_run, n))
        table.append(
            [f"{len(words):,} distinct words, {n}-best", f"{ours:.2f}", f"{theirs / ours:.1f}"]
        )
    if people:
        table.append(
            [f"{len(people):,} whole names, 1-best", f"{seconds(people, one_best)[0]:.2f}", ""]
        )
    table.append(["one word", f"{seconds(list(words)[:1], one_best)[0]:.2f}", ""])
    print_table(["bundled ar-en", "seconds", "× peer"], table)


def _row(result: Result, rival: Result) -> list[object]:
    gains = [100 * (ours - theirs) for ours, theirs in zip(result.first, rival.first, strict=True)]
    margin = 1.96 * stdev(gains) / math.sqrt(len(gains))
    return [
        result.task,
        result.system,
        f"{100 * fmean(result.first):.1f}",
        f"{fmean(gains):+.1f} ± {margin:.1f}" * (result is not rival),
        f"{100 * result.top_10:.1f}",
        f"{result.speed:,.0f}",
        f"{result.speed / rival.speed:.1f}" * (result is not rival),
        f"{result.start.seconds:.2f}",
        f"{result.decoding.megabytes:.0f}",
        f"{result.training.seconds:.0f}",
        f"{result.training.megabytes:.0f}",
        f"{result.megabytes:.1f}",
    ]


def draw(tasks: list[list[Result]], path: Path) -> None:
    """Accuracy against speed, without counts, with a line for each task."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 4.6), layout="constrained")
    axes = figure.subplots()
    points: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for results in tasks:
        plain = sorted((r for r in results if "counts" not in r.system), key=lambda r: r.speed)
        line = [(r.speed, 100 * fmean(r.first)) for r in plain]
        axes.plot(*zip(*line, strict=True), color="0.8", zorder=1)
        axes.annotate(
            plain[0].task,
            line[0],
            (-7, 0),
            textcoords="offset points",
            ha="right",
            va="center",
            size=9,
        )
        for found, point in zip(plain, line, strict=True):
            points[found.system].append(point)
    for (system, places), marker in zip(sorted(points.items()), "so^vDPX*", strict=False):
        axes.scatter(
            *zip(*places, strict=True),
            marker=marker,
            label=system if system == PEER else f"Onoma, {system}",
        )
    axes.set(
        xscale="log",
        xlabel="names a second (10-best, one core, whole process)",
        ylabel="right at top 1, %",
    )
    axes.margins(x=0.15)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=len(points), frameon=False)
    figure.savefig(path, dpi=110)


def main() -> None:
    """Print the table, and draw the picture."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--tasks", nargs="+", help="default: all")
    parser.add_argument("--systems", nargs="+", default=["default"], help="neural, or any --system")
    parser.add_argument("--neural-tasks", nargs="+", default=[], help="add neural for these alone")
    parser.add_argument("--work", type=Path, default=Path("build/bench"))
    parser.add_argument("--reuse", action="store_true", help="keep the models in --work")
    parser.add_argument("--repeats", type=int, default=1, help="take the fastest of so many runs")
    parser.add_argument("--picture", type=Path, help="default: bench.png in --work")
    options = parser.parse_args()
    data = names_folder(options.data).resolve()
    found = sorted(path.parent for path in [*data.glob("train.tsv"), *data.glob("*/train.tsv")])
    if not (folders := [f for f in found if not options.tasks or f.name in options.tasks]):
        parser.error(f"{data} holds no such task")
    options.work.mkdir(parents=True, exist_ok=True)
    tasks = [
        run_task(
            f,
            options.systems + ["neural"] * (f.name in options.neural_tasks),
            options.work,
            options.reuse,
            options.repeats,
        )
        for f in folders
    ]
    headings = (
        "task, system, top 1, gain (95%), top 10, names/s, × peer, start s, "
        "decode MB, train s, train MB, model MB"
    )
    print_table(
        headings.split(", "), (_row(result, results[0]) for results in tasks for result in results)
    )
    if data / "ar-en" in folders:
        report_bundled(data, options.work, options.repeats)
    draw(tasks, options.picture or options.work / "bench.png")


if __name__ == "__main__":
    main()
