"""Small made-up data, and helpers that several tests share."""

import csv
import os
import random
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
ONOMA = [sys.executable, "-m", "onoma"]
_ONSETS = dict(zip("b d k l m n r s t v sh ch".split(), "бдклмнрствшч", strict=True))
_VOWELS = dict(zip("a e i o u ya".split(), "аеиоуя", strict=True))


def toy_pairs(count, seed=0):
    """Latin to Cyrillic by fixed rules, with digraphs, and a c that depends on the next letter."""
    chooser, pairs = random.Random(seed), {}
    while len(pairs) < count:
        latin = cyrillic = ""
        for _ in range(chooser.randint(2, 4)):
            onset, vowel = chooser.choice([*_ONSETS, "c"]), chooser.choice(list(_VOWELS))
            latin += onset + vowel
            cyrillic += _ONSETS.get(onset, "ц" if vowel in "ei" else "к") + _VOWELS[vowel]
        pairs[latin.title()] = cyrillic.title()
    return list(pairs.items())


def everyday(language):
    """(Latin, other) pairs of common names."""
    with (ROOT / "scripts/everyday_names.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["language"] == language]
    return [(row["latin"].split("/")[0], row["other"].split("/")[0]) for row in rows]


def write_pairs(path, pairs):
    path.write_text("".join(f"{source}\t{target}\n" for source, target in pairs), encoding="utf-8")
    return path


def run(*arguments, given="", status=0):
    """Run the command as a user would; give its standard output and standard error."""
    data = given if isinstance(given, bytes) else given.encode()
    done = subprocess.run([*ONOMA, *map(os.fspath, arguments)], input=data, capture_output=True)
    out, err = done.stdout.decode(errors="surrogateescape"), done.stderr.decode()
    assert "Traceback" not in err
    assert done.returncode == status, err
    return out, err
