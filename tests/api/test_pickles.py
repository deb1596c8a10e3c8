import pickle
import pickletools

import pytest
from toy import ROOT

import onoma


def test_pickles_of_the_first_release_load():
    data = (ROOT / "tests/fixtures/release-1.pickle").read_bytes()
    assert all(name in data for name in (b"onoma.model_file", b"onoma.engine", b"onoma.matcher"))
    model, matcher = pickle.loads(data)
    assert model.transliterate("Bada") == "Бада"
    assert matcher.match("Мило", 1)[0].name == "Milo"
    assert pickle.loads(pickle.dumps(model)).transliterate("Bada") == "Бада"


@pytest.mark.parametrize("wrap", [lambda model: model, lambda model: onoma.Matcher(model, ["Bo"])])
def test_new_pickles_name_one_function(toy_model, wrap):
    steps = pickletools.genops(pickle.dumps(wrap(toy_model), 3))
    assert {name for step, name, _ in steps if step.name == "GLOBAL"} == {"onoma.pickles restore"}
