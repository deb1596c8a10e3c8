import subprocess
import sys

from onoma.base.atomic_file import replacing


def test_a_private_file_stays_private(tmp_path):
    (tmp_path / "names").write_text("old")
    (tmp_path / "names").chmod(0o600)
    with replacing(tmp_path / "names") as file:
        file.write(b"new")
    assert (tmp_path / "names").stat().st_mode & 0o777 == 0o600
    assert (tmp_path / "names").read_text() == "new"


def test_a_kill_leaves_the_old_file_and_no_lasting_litter(tmp_path):
    (tmp_path / "names").write_text("old")
    script = (
        "import os; from onoma.base.atomic_file import replacing\n"
        "with replacing('names') as file: file.write(b'new'); file.flush(); os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path).returncode == -9
    assert (tmp_path / "names").read_text() == "old"
    (tmp_path / ".names.0123456789ab.tmp").write_text("left where files cannot be nameless")
    with replacing(tmp_path / "names") as file:
        file.write(b"new")
    assert [path.name for path in tmp_path.iterdir()] == ["names"]
