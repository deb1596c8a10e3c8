"""Measure `onoma serve`: one name, a batch beside the command, and many clients at once."""

import argparse
import http.client
import json
import random
import subprocess
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlsplit

from bundle_data import people_of
from name_lists import print_table
from processes import ONOMA, measure

_BATCH = 20_000
_CLIENTS = 20


class Client:
    """One connection, which stays open."""

    def __init__(self, address: str) -> None:
        parts = urlsplit(address)
        self._connection = http.client.HTTPConnection(parts.netloc)
        self._headers = {"Authorization": f"Bearer {parts.fragment.removeprefix('token=')}"}

    def spell(self, names: Sequence[str]) -> tuple[list[str], float]:
        """The best spellings, and the seconds until the whole answer had come."""
        body = json.dumps({"names": names})
        start = time.perf_counter()
        self._connection.request("POST", "/api/spell", body, self._headers)
        response = self._connection.getresponse()
        data = response.read()
        seconds = time.perf_counter() - start
        if response.status != 200:
            raise SystemExit(f"the service answered {response.status}: {data!r}")
        return [item["candidates"][0]["text"] for item in json.loads(data)["results"]], seconds


def _megabytes(pid: int) -> float:
    """Of a process and its workers, with shared pages counted once."""
    workers = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    reports = (Path(f"/proc/{one}/smaps_rollup").read_text() for one in (pid, *workers))
    return sum(int(report.split("Pss:")[1].split()[0]) for report in reports) / 1024


def _crowd_member(address: str, right: dict[str, str], end: float, seed: int) -> tuple[int, int]:
    """Its requests, and those that got another answer than the command's."""
    client, chooser, names = Client(address), random.Random(seed), list(right)
    sent = wrong = 0
    while time.monotonic() < end:
        some = chooser.sample(names, chooser.choice([1, 1, 10, 100]))
        sent += 1
        wrong += client.spell(some)[0] != [right[name] for name in some]
    return sent, wrong


def _rows(address: str, pid: int, names: list[str], seconds: int) -> list[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        listed, output = Path(folder, "names"), Path(folder, "out")
        listed.write_text("".join(f"{name}\n" for name in names), encoding="utf-8")
        command = measure([*ONOMA, "decode", "--format", "jsonl", listed], output).seconds
        lines = map(json.loads, output.read_text(encoding="utf-8").splitlines())
        right = {line["source"]: line["candidates"][0]["text"] for line in lines}
    client = Client(address)
    batch = client.spell(names)[1]
    times = [client.spell([name])[1] for name in names[-1000:]]
    rows: list[list[object]] = [
        ["one new name, median", f"{1000 * median(times):.1f} ms"],
        ["the same, 95th percentile", f"{1000 * quantiles(times, n=20)[-1]:.1f} ms"],
        [f"{len(names):,} names in one request", f"{batch:.1f} s"],
        ["the same by the command, as jsonl", f"{command:.1f} s"],
    ]
    with ThreadPoolExecutor(_CLIENTS) as pool:
        long_job = pool.submit(Client(address).spell, names * 2)
        beside = []
        while not long_job.done():
            beside.append(client.spell([random.choice(names)])[1])
        rows.append(["one name beside a long request, median", f"{1000 * median(beside):.1f} ms"])
        member = partial(_crowd_member, address, right, time.monotonic() + seconds)
        results = pool.map(member, range(_CLIENTS))
        memory = []
        for _ in range(4):
            time.sleep(seconds / 4)
            memory.append(f"{_megabytes(pid):.0f}")
        sent, wrong = map(sum, zip(*results, strict=True))
    rows.append([f"{_CLIENTS} clients for {seconds} s", f"{sent:,} requests, {wrong} wrong"])
    rows.append(["memory at each quarter of that time", f"{', '.join(memory)} MB"])
    return rows


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds whole/")
    parser.add_argument("--seconds", type=int, default=60)
    options = parser.parse_args()
    names = people_of(options.data, "ru", _BATCH)
    command = [*ONOMA, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = server.stdout.readline().split()[1]
            rows = _rows(address, server.pid, names, options.seconds)
        finally:
            server.terminate()
    print_table(["the service, on Russian names", ""], rows)


if __name__ == "__main__":
    main()
