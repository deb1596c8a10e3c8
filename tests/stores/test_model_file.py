import io
import json
import os
import random
import warnings
import zipfile

import pytest
from toy import ROOT, real_pairs, run

import onoma
from onoma.mt.exporting import exported
from onoma.spelling.options import Options
from onoma.stores.model_file import ModelFile
from onoma.training.aligning import align_names

FIXTURES = ROOT / "tests/fixtures"


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def use_every_part(file):
    model = onoma.Transliterator(file, Options("none"))
    english, chinese = pair = "Martin", "马丁"
    source, target = pair if file.manifest.source_script == "Latin" else pair[::-1]
    return (
        model.transliterate(source),
        len(model.transliterate(f"{source} {source}")) > len(target),
        model.score(source, target) > 0,
        bool(align_names(file, [(source, target)])[0].links),
        "letters.arpa" in exported(file, FIXTURES),
        [
            [
                p.transliteration
                for p in onoma.mine(
                    model, [(english, f"这是{chinese}。", english)], tagged=True, method=m
                )
            ]
            for m in ("default", "lin", "jin")
        ],
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("format-1-blocks", "Martin"),
        ("format-1-phonemes", "马丁"),
        ("format-2", "Martin"),
        ("format-3", "Martin"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*tuned for Moses")
def test_a_model_of_each_format_opens_whole(name, expected):
    assert use_every_part(ModelFile.open(FIXTURES / f"{name}.onoma")) == (
        expected,
        True,
        True,
        True,
        True,
        [["马丁"]] * 3,
    )


def test_the_fixture_has_the_neural_part():
    assert "neural_left" in onoma.load(FIXTURES / "format-1-blocks.onoma").nbest("马丁")[0].features


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict) or (isinstance(value[key], list) and len(value[key]) < 9):
            yield from _places(value[key])


def damaged(contents, chooser):
    """One member changed, under a right checksum."""
    name = chooser.choice([n for n in contents if n.endswith(".json") == (chooser.random() < 0.5)])
    data = bytearray(contents[name])
    if name.endswith(".json"):
        record = json.loads(data)
        holder, key = chooser.choice(list(_places(record)))
        holder[key] = chooser.choice([None, -1, 0, 1, 7, 2**31, 1e300, "", "x", [], [0], {}, True])
        data = json.dumps(record).encode()
    else:
        for _ in range(chooser.choice([1, 1, 30]) * bool(data)):
            data[chooser.randrange(len(data))] = chooser.choice([0, 1, 127, 128, 255])
    return zipped({**contents, name: bytes(data)})


@pytest.mark.parametrize("name", ["format-1-blocks", "format-1-phonemes", "format-2", "format-3"])
def test_no_damage_gives_anything_but_an_answer_or_our_error(name):
    contents, chooser = members((FIXTURES / f"{name}.onoma").read_bytes()), random.Random(0)
    refused = 0
    for _ in range(int(os.environ.get("FUZZ_CASES", 80))):
        try:
            with warnings.catch_warnings(action="ignore"):
                use_every_part(ModelFile(damaged(contents, chooser), "damaged"))
        except onoma.OnomaError:
            refused += 1
    assert refused > 20


def test_missing_cut_off_foreign_and_newer_files_get_one_line(tmp_path, toy_file):
    data = toy_file.read_bytes()
    manifest = {**json.loads(members(data)["manifest.json"]), "format_version": 99, "novel": 1}
    cases = {
        "no model file": None,
        "cut off or damaged": data[: len(data) // 2],
        "not an Onoma model": b"\x80\x04hello",
        "is not an Onoma": zipped({"../outside": b""}),
        "upgrade Onoma": zipped({"manifest.json": json.dumps(manifest)}),
    }
    for message, contents in cases.items():
        if contents:
            (tmp_path / "model").write_bytes(contents)
        out, err = run("decode", "-m", tmp_path / "model", given="Bada\n", status=1)
        assert not out
        assert message in err and err.count("\n") == 1


def test_a_file_that_unpacks_past_the_limit_is_refused(toy_file, monkeypatch):
    monkeypatch.setattr("onoma.stores.model_file.MAX_UNPACKED_BYTES", toy_file.stat().st_size + 1)
    with pytest.raises(onoma.ModelError, match="unpacks to more"):
        onoma.load(toy_file)


def test_a_full_disk_leaves_the_old_model_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "model").write_text("old")
    model = onoma.train(real_pairs("ar")[:10])
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(onoma.ModelError, match="No space"):
        model.save(tmp_path / "model")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_mapped_model_answers_as_its_file_does(tmp_path, monkeypatch):
    monkeypatch.setenv("ONOMA_CACHE", str(tmp_path / "cache"))
    path = tmp_path / "model.onoma"

    def answers(file):
        model = onoma.Transliterator(file, Options(counts="none", kind="person"))
        return [(one.text, one.score) for one in model.nbest("Ahmed Karimi")]

    for name in "en-ar", "en-fa":  # the second takes the first one's path
        data = ModelFile.bundled(name).data
        path.write_bytes(data)
        expected = answers(ModelFile(data, name))
        before = set(tmp_path.glob("cache/*.index"))
        assert answers(ModelFile.open(path)) == answers(ModelFile.open(path)) == expected
        added = set(tmp_path.glob("cache/*.index")) - before
        assert added
        for index in added:
            index.write_bytes(index.read_bytes()[::-1])
        assert answers(ModelFile.open(path)) == expected


def test_a_model_opens_with_nowhere_to_write(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("ONOMA_CACHE", str(tmp_path / "file/cache"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "file/temporary"))
    model = onoma.Transliterator(ModelFile.open("ru-en"), Options(counts="none", kind="person"))
    assert model.transliterate("Иван") == "Ivan"
