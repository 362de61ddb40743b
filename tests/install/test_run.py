"""The script `run`, with an interpreter that only pretends to install."""

import os
import shlex
import shutil
import signal
import subprocess
import sys

import pytest
from commands import ROOT, copy_project, run, wait_for

FAKE = """#!/bin/sh
case "$1 $2" in
-c*) exec {real} -S -c {pretence}"$2" ;;
"-m venv")
    for folder; do :; done
    echo venv >>{log}
    mkdir -p "$folder/bin" && ln -s {path} "$folder/bin/python"
    [ "$3" != --prompt ] || echo "prompt = '$4'" >"$folder/pyvenv.cfg" ;;
"-m pip") echo pip >>{log} && eval "${{FAKE_PIP:-}}" ;;
"-m compileall") ;;
*) echo "I am {name}" ;;
esac
"""
PRETENCE = """
import platform, sys, sysconfig
sysconfig.get_config_vars()["CC"] = {compiler!r}
sys._base_executable, sys.version_info, sys.platform = {path!r}, {version!r}, {system!r}
platform.machine, platform.libc_ver = lambda: {machine!r}, lambda: {libc!r}
"""
LINUX = {
    "version": (3, 12),
    "system": "linux",
    "machine": "x86_64",
    "libc": ("glibc", "2.27"),
    "compiler": "sh",
}
MAC = {"system": "darwin", "libc": ("", "")}
HANGING_PIP = 'while [ ! -e "$GO" ]; do sleep 0.02; done'


class Clone:
    """A copy of `run`, with a fake `python3` first on the path."""

    def __init__(self, folder):
        self.root = copy_project(folder / "my user's clone", ["run", "pyproject.toml", "envs"])
        self.venv, self.log, self.go = self.root / ".venv", folder / "log", folder / "go"
        self.log.touch()
        self.bin = folder / "fake bin"
        self.bin.mkdir()
        self.env = {"PYTHON": "", "CC": "", "PATH": f"{self.bin}:/usr/bin:/bin", "GO": str(self.go)}
        self.interpreter("python3")

    def interpreter(self, name, **traits):
        path = self.bin / name
        pretence = PRETENCE.format(path=str(path), **LINUX | traits)
        words = {"real": sys.executable, "pretence": pretence, "log": self.log, "path": path}
        quoted = {key: shlex.quote(str(word)) for key, word in words.items()}
        path.write_text(FAKE.format(name=name, **quoted))
        path.chmod(0o755)
        return path

    def run(self, status=0, **env):
        return run(self.root / "run", "python", env=self.env | env, status=status)

    def start(self):
        """Starts a set-up whose pip waits for the file `go`."""
        return subprocess.Popen(
            [self.root / "run", "python"],
            env=os.environ | self.env | {"FAKE_PIP": HANGING_PIP},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def change_lock(self):
        with (self.root / "envs/requirements.lock").open("a") as lock:
            lock.write("# changed\n")

    def count(self, step):
        return self.log.read_text().split().count(step)


@pytest.fixture
def clone(tmp_path):
    clone = Clone(tmp_path)
    yield clone
    clone.go.touch()  # lets a pip end that a failed test left waiting


def make_users_environment(folder):
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    (folder / "pyvenv.cfg").write_text("home = /usr/bin\n")
    (folder / "bin/precious").write_text("the user's")


def contents(folder):
    return {path: path.lstat().st_mtime_ns for path in [folder, *folder.rglob("*")]}


def test_it_sets_up_once_and_again_when_the_lock_changes(clone):
    assert "I am python3" in clone.run()
    assert clone.run() == "I am python3\n"
    for name in ("leftover", ".hidden"):
        (clone.venv / name).touch()
    clone.change_lock()
    assert "setting up .venv with" in clone.run()
    assert sorted(path.name for path in clone.venv.iterdir()) == ["bin", "pyvenv.cfg", "stamp"]


@pytest.mark.parametrize("before", ["nothing", "a set-up", "a failed set-up"])
def test_a_users_environment_is_left_alone(clone, before):
    if before == "a set-up":
        clone.run()
    elif before == "a failed set-up":
        clone.run(FAKE_PIP="false", status=1)
    make_users_environment(clone.venv)
    found = contents(clone.venv)
    assert "setting up .venv-run" in clone.run()
    clone.change_lock()
    assert "setting up .venv-run" in clone.run()
    assert contents(clone.venv) == found

    shutil.rmtree(clone.venv)
    assert clone.run() == "I am python3\n"


@pytest.mark.parametrize("target", ["a user's", "another clone's", "missing"])
def test_a_linked_environment_is_left_alone(clone, tmp_path, target):
    (elsewhere := tmp_path / "elsewhere").mkdir()
    if target != "missing":
        make_users_environment(elsewhere / "venv")
    if target == "another clone's":
        (elsewhere / "venv/stamp").write_text("1234 56\n")
    clone.venv.symlink_to(elsewhere / "venv")
    found = contents(elsewhere)
    assert "I am python3" in clone.run()
    assert clone.venv.is_symlink() and contents(elsewhere) == found


def test_it_stops_when_both_places_are_taken(clone):
    places = [clone.venv, clone.root / ".venv-run"]
    for place in places:
        make_users_environment(place)
    found = [contents(place) for place in places]
    assert "Rename one of them" in clone.run(status=1)
    assert [contents(place) for place in places] == found


def test_a_checkout_with_autocrlf_has_the_same_bytes_and_runs(clone, tmp_path):
    names = [".gitattributes", "run", "pyproject.toml", "envs", "config.yaml", "paper"]
    origin = copy_project(tmp_path / "origin", names)
    author = ("-c", "user.name=test", "-c", "user.email=test@localhost")
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *step, cwd=origin)
    checkout = tmp_path / "checkout"
    run("git", "clone", "--config", "core.autocrlf=true", origin, checkout)
    for name in run("git", "ls-files", cwd=checkout).splitlines():
        assert (checkout / name).read_bytes() == (origin / name).read_bytes(), name
    assert "I am python3" in run(checkout / "run", "python", env=clone.env)


def test_a_failed_set_up_is_redone_in_place(clone):
    assert "the installation failed" in clone.run(FAKE_PIP="false", status=1)
    assert "setting up .venv with" in clone.run()


def test_a_killed_set_up_is_redone_in_place(clone):
    with clone.start() as killed:
        wait_for(lambda: clone.count("pip"), killed)
        os.killpg(killed.pid, signal.SIGKILL)
    assert "setting up .venv with" in clone.run()
    assert clone.run() == "I am python3\n"


def test_two_at_once_share_one_set_up(clone):
    first = clone.start()
    wait_for(lambda: clone.count("pip"), first)
    second = clone.start()
    assert "waiting for another ./run" in second.stdout.readline()
    clone.go.touch()
    for process in (first, second):
        assert process.communicate(timeout=60)[0].endswith("I am python3\n")
    assert clone.count("venv") == 1


def test_a_running_command_does_not_hold_up_a_set_up(clone):
    inner = 'echo >>"$0/pyproject.toml" && "$0/run" python'
    assert "waiting" not in run(clone.root / "run", "sh", "-c", inner, clone.root, env=clone.env)
    assert clone.count("venv") == 2


def test_python_is_honoured_once_an_environment_exists(clone):
    clone.run()
    other = clone.interpreter("other")
    assert "I am other" in clone.run(PYTHON=other)
    for same in (other, "other", clone.venv / "bin/python", ""):
        assert clone.run(PYTHON=same) == "I am other\n"
    clone.change_lock()
    assert "I am other" in clone.run()


def test_python_may_lie_in_the_environment_that_is_replaced(clone):
    clone.run()
    clone.change_lock()
    assert "I am python3" in clone.run(PYTHON=clone.venv / "bin/python")


def test_a_wrong_python_costs_no_environment(clone):
    clone.run()
    assert "pyhton is missing" in clone.run(PYTHON="pyhton", status=1)
    assert clone.run() == "I am python3\n"


def test_an_unfit_default_python_is_passed_over(clone):
    clone.interpreter("python3", version=(3, 15))
    clone.interpreter("python3.13", version=(3, 13))
    assert "I am python3.13" in clone.run()


@pytest.mark.parametrize(
    ("traits", "limit"),
    [
        ({"libc": ("glibc", "2.17")}, "glibc 2.27 or newer, but this system has glibc 2.17"),
        ({"libc": ("", "")}, "glibc 2.27 or newer, but this system has another C library"),
        (MAC | {"version": (3, 14)}, "3.11 to 3.13 on an Intel Mac, not 3.14"),
        ({"version": (3, 15)}, "3.11 to 3.14, not 3.15"),
        ({"version": (3, 14), "compiler": "no-cc -pthread"}, "but no-cc is missing"),
    ],
)
def test_a_limit_is_named_in_one_line_before_installing(clone, traits, limit):
    (line,) = clone.run(PYTHON=clone.interpreter("unfit", **traits), status=1).splitlines()
    assert limit in line
    assert not clone.venv.exists()


@pytest.mark.parametrize(
    "traits",
    [
        MAC | {"version": (3, 13)},
        MAC | {"version": (3, 14), "machine": "arm64"},
        {"version": (3, 11), "compiler": "no-cc"},
    ],
)
def test_what_lies_within_the_limits_is_set_up(clone, traits):
    assert "I am fit" in clone.run(PYTHON=clone.interpreter("fit", **traits))


def test_run_says_when_python_is_too_old(tmp_path):
    for name in ("run", "pyproject.toml", "envs/requirements.lock"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    (old := tmp_path / "python").write_text(
        '#!/bin/sh\n[ "$1" = --version ] && echo Python 3.9.2\n'
    )
    old.chmod(0o755)
    printed = run("sh", tmp_path / "run", "pytest", env={"PYTHON": old}, status=1)
    assert "Python 3.11 or newer is needed" in printed and "3.9.2" in printed
