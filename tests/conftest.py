import os

import pytest
from hypothesis import settings
from toy import toy_pairs

import onoma

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    folder = tmp_path_factory.getbasetemp()
    shared = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder
    os.environ["ONOMA_CACHE"] = str(shared / "cache")


@pytest.fixture(scope="session")
def toy_model():
    return onoma.train(toy_pairs(600))


@pytest.fixture(scope="session")
def toy_file(toy_model, tmp_path_factory):
    path = tmp_path_factory.mktemp("model") / "toy.onoma"
    toy_model.save(path)
    return path


@pytest.fixture(scope="session")
def ar_en():
    return onoma.load("ar-en")


@pytest.fixture(scope="session")
def en_ar():
    return onoma.load("en-ar")


@pytest.fixture(scope="session")
def en_zh():
    return onoma.load("en-zh")


@pytest.fixture(scope="session")
def zh_en():
    return onoma.load("zh-en")
