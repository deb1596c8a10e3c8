"""How time and memory grow with cores, names, training pairs and counts, on ar-en."""

import argparse
import gzip
import itertools
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from name_lists import names_folder, print_table, read
from processes import ONOMA, Cost, measure


def _written(path: Path, lines: Iterable[str]) -> Path:
    with gzip.open(path, "wt", 1, encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)
    return path


def costs(task: Path, folder: Path, many: int, count_lines: int) -> Iterator[tuple[str, Cost]]:
    """Each run, as a whole process."""
    pairs, model, output = read(task / "train.tsv"), folder / "model", folder / "out"
    for size in len(pairs) // 10, len(pairs):
        file = _written(folder / "pairs", map("\t".join, pairs[:size]))
        yield (
            f"train on {size:,} pairs, no dev list",
            measure([*ONOMA, "train", file, "-o", model], output),
        )

    def decode(size: int, *options: object) -> Cost:
        # Halves of two names make a new one, so that nothing is gained by remembering.
        halves = (
            (a[0][: len(a[0]) // 2], b[0][len(b[0]) // 2 :])
            for k in itertools.count(1)
            for a, b in zip(pairs, pairs[k:], strict=False)
        )
        names = _written(folder / "names", map("".join, itertools.islice(halves, size)))
        command = [*ONOMA, "decode", "-m", model, names, *options]
        return measure(command, output, {"ONOMA_CACHE": str(folder)})

    for jobs in 1, 2:
        yield f"50,000 names, 10-best, --jobs {jobs}", decode(50_000, "-n", 10, "--jobs", jobs)
    yield f"{many:,} names, 1-best", decode(many)
    phrases = (f"{a[1]} {b[1]}\t{len(a[1])}" for a, b in itertools.product(pairs, repeat=2))
    counts = _written(folder / "counts", itertools.islice(phrases, count_lines))
    for label in "indexed", "opened again":
        yield f"one name, with {count_lines:,} counts {label}", decode(1, "--counts", counts)


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--names", type=int, default=1_000_000)
    parser.add_argument("--counts", type=int, default=20_000_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        found = costs(
            names_folder(options.data) / "ar-en", Path(folder), options.names, options.counts
        )
        print_table(
            ["run", "seconds", "MB"],
            [[label, f"{c.seconds:.1f}", f"{c.megabytes:.0f}"] for label, c in found],
        )


if __name__ == "__main__":
    main()
