import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from onoma.base.cache import cached_arrays
from onoma.base.forking import forked_batches
from onoma.base.remembering import Memo, Remembered
from onoma.base.work import ordered_map


@pytest.mark.parametrize("jobs", [1, 2, 5])
def test_no_result_follows_one_that_failed(jobs):
    results = []
    with pytest.raises(ZeroDivisionError):
        results.extend(ordered_map(lambda k: k + 0 // (k - 4), range(1, 40), jobs))
    assert results == [1, 2, 3]


def test_forked_workers_keep_the_order_and_end_with_their_parent():
    script = (
        "import os; from onoma.base.forking import forked_map\n"
        "results = forked_map(lambda k: (k, os.getpid()), range(1, 99), 2)\n"
        "numbers, workers = zip(*(next(results) for _ in range(20)))\n"
        "print(numbers == tuple(range(1, 21)), len(set(workers)) > 1, flush=True); os._exit(0)"
    )
    # A worker that stayed would hold the pipe open.
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert done.stdout.split() == [b"True", str(sys.platform == "linux").encode()]


@pytest.mark.parametrize(("family", "kept"), [(False, 1), (True, 8)])
def test_the_cache_does_not_only_grow(tmp_path, monkeypatch, family, kept):
    monkeypatch.setenv("ONOMA_CACHE", str(tmp_path))
    for stamp in range(12):
        found = cached_arrays("key", str(stamp), lambda k=stamp: {"a": np.arange(k)}, "", family)
        assert found["a"].tolist() == list(range(stamp))
    assert len(list(tmp_path.glob("*.index"))) == kept
    assert len(cached_arrays("key", "11", dict, "", family)["a"]) == 11


@pytest.mark.parametrize("size", [100, 3_000_000])
def test_a_damaged_index_is_built_again(tmp_path, monkeypatch, size):
    monkeypatch.setenv("ONOMA_CACHE", str(tmp_path))
    chooser = random.Random(size)
    whole = np.arange(size // 8)
    for _ in range(12):
        assert np.array_equal(cached_arrays("key", "", lambda: {"a": whole})["a"], whole)
        [index] = tmp_path.glob("*.index")
        data = bytearray(index.read_bytes())
        at = chooser.randrange(len(data))
        data[at] ^= chooser.randint(1, 255)
        index.write_bytes(data[:at] if chooser.random() < 0.3 else data)


def test_remembered_values_keep_to_one_budget(monkeypatch):
    monkeypatch.setattr("onoma.base.remembering.BUDGET", 10)
    made = []

    def make(texts):
        made.extend(texts)
        return {text: text.upper() for text in texts}

    older, newer = Remembered(len), Remembered(len)
    assert older.of(["abc", "abc", "de"], make) == {"abc": "ABC", "de": "DE"}
    older.of(["abc"], make)
    newer.of(["fghijk"], make)
    assert (older.size, newer.size) == (0, 6)
    older.of(["de"], make)
    assert made == ["abc", "de", "fghijk", "de"]


def test_no_worker_is_left_when_all_the_results_are_in():
    script = (
        "import multiprocessing\n"
        "from onoma.base.forking import forked_map\n"
        "print(sum(forked_map(abs, range(1, 9), 2)), multiprocessing.active_children())"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120)
    assert (done.stdout, done.stderr) == (b"36 []\n", b"")


def test_a_memo_is_emptied_when_it_passes_the_budget(monkeypatch):
    monkeypatch.setattr("onoma.base.remembering.BUDGET", 6000)
    memo = Memo(str, 10)
    sizes = []
    for number in range(5000):
        assert memo[number] == str(number)
        sizes.append(len(memo))
    assert 500 < max(sizes) < 900


@pytest.mark.parametrize(
    ("batches", "sizes"),
    [
        ([[0] * 32, [0] * 32], [2, 30, 32]),
        ([[], [0] * 31, [], [0]], [31, 1]),
        ([], []),
    ],
)
def test_only_a_full_first_batch_is_cut(batches, sizes):
    assert list(forked_batches(len, batches, 32, 1)) == sizes


def test_an_index_may_wait_for_another_that_a_second_thread_builds(tmp_path, monkeypatch):
    monkeypatch.setenv("ONOMA_CACHE", str(tmp_path))
    with ThreadPoolExecutor(1) as pool:

        def outer():
            return pool.submit(cached_arrays, "inner", "", lambda: {"a": np.arange(2)}).result(60)

        assert cached_arrays("outer", "", outer)["a"].tolist() == [0, 1]
