"""Build the search with no AVX2, and hold its answers equal to those of the installed one."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import onoma
from onoma.languages.registry import all_languages

ROOT = Path(__file__).resolve().parents[1]
_FOREIGN = "Marie Curie|Ludwig van Beethoven|Ngozi Adichie|Krzysztof Wisniewski".split("|")


def _answers(folder: Path) -> str:
    """Of the package in `folder`: ten spellings with their features, to and from English."""
    script = (
        "import sys, onoma\n"
        f"assert onoma.__file__.startswith({str(folder)!r})\n"
        "for line in sys.stdin:\n"
        "    to, name = line.strip().split(' ', 1)\n"
        "    print(onoma.nbest(name, 10, to))\n"
    )
    lines = []
    for code in onoma.language_names().keys() - {"en"}:
        lines += [f"{code} {name}" for name in _FOREIGN]
        lines.append(f"en {all_languages()[code].example or 'Anna'}")
    return subprocess.check_output(
        [sys.executable, "-W", "ignore", "-c", script],
        input="\n".join(sorted(lines)),
        cwd=folder,
        encoding="utf-8",
    )


def _build(folder: Path) -> None:
    """Only the decoder's loops have a version for each processor."""
    shutil.copytree(ROOT / "onoma", folder / "onoma")
    source = ROOT / "build/cython/onoma/decoder/_kernel.cpp"
    if not source.is_file():
        raise SystemExit("run `make install` first")
    library = folder / f"onoma/decoder/_kernel{sysconfig.get_config_var('EXT_SUFFIX')}"
    flags = ["-shared", "-fPIC", "-O3", "-fno-math-errno", "-Wno-psabi", "-DONOMA_PORTABLE"]
    folders = [f"-I{path}" for path in (ROOT, ROOT / "decoder", sysconfig.get_path("include"))]
    compiler = os.environ.get("CXX", "c++")
    subprocess.run([compiler, *flags, *folders, source, "-o", library], check=True)


def main() -> None:
    """Exit with 1 if any answer differs."""
    with tempfile.TemporaryDirectory() as name:
        _build(Path(name))
        portable = _answers(Path(name)).splitlines()
    usual = _answers(ROOT).splitlines()
    different = [first for first, second in zip(usual, portable, strict=True) if first != second]
    if different or not usual:
        raise SystemExit(f"{len(different)} of {len(usual)} lists differ: {different[:1]}")
    print(f"The portable loops give the same {len(usual)} lists.")


if __name__ == "__main__":
    main()
