import subprocess
import sys

import numpy as np
import pytest

from onoma.base.cache import cached_arrays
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
    assert len(list(tmp_path.iterdir())) == kept
    assert len(cached_arrays("key", "11", dict, "", family)["a"]) == 11
