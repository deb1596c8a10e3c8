"""Run a whole process and measure it."""

import os
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

ONOMA = (sys.executable, "-m", "onoma")
# A process counts the memory of the one that started it as its own, so a small one starts it.
_STARTER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ), 0)
os.write(int(sys.argv[1]), f"{time.perf_counter() - start} {usage.ru_maxrss}".encode())
sys.exit(status != 0)
"""


@dataclass(frozen=True)
class Cost:
    """What one or more processes took."""

    seconds: float
    megabytes: float

    def then(self, later: "Cost") -> "Cost":
        """The cost of this and `later`, run one after the other."""
        return Cost(self.seconds + later.seconds, max(self.megabytes, later.megabytes))


def measure(
    command: Sequence[object],
    output: Path,
    environment: Mapping[str, str] | None = None,
    one_core: bool = False,
) -> Cost:
    """Run `command` with its standard output in `output`; give wall time and peak memory."""
    log = output.with_suffix(".log")
    core = {max(os.sched_getaffinity(0))}
    with output.open("wb") as stdout, log.open("wb") as stderr, TemporaryFile() as report:
        done = subprocess.run(
            [sys.executable, "-S", "-c", _STARTER, str(report.fileno()), *map(str, command)],
            stdout=stdout,
            stderr=stderr,
            env={**os.environ, **(environment or {})},
            pass_fds=[report.fileno()],
            preexec_fn=(lambda: os.sched_setaffinity(0, core)) if one_core else None,
        )
        if done.returncode:
            raise SystemExit(f"{command[0]} failed:\n{log.read_text(errors='replace')[-2000:]}")
        report.seek(0)
        seconds, kilobytes = map(float, report.read().split())
    return Cost(seconds, kilobytes / 1024)


def fastest_in_turn(runs: Sequence[Callable[[], Cost]], rounds: int) -> list[Cost]:
    """The best cost of each. They take turns, so that a slow spell hits them alike."""
    costs = [[run() for run in runs] for _ in range(rounds)]
    return [min(own, key=lambda cost: cost.seconds) for own in zip(*costs, strict=True)]
