"""Run a whole process and measure it."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ONOMA = (sys.executable, "-m", "onoma")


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
    with output.open("wb") as stdout, log.open("wb") as stderr:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(part) for part in command],
            stdout=stdout,
            stderr=stderr,
            env={**os.environ, **(environment or {})},
            preexec_fn=(lambda: os.sched_setaffinity(0, core)) if one_core else None,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command[0]} failed:\n{log.read_text(errors='replace')[-2000:]}")
    return Cost(seconds, usage.ru_maxrss / 1024)
