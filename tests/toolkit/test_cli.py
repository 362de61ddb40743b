import signal
import subprocess
import sys

import pandas as pd
import pytest
from commands import OPINION2D, ROOT, run
from PIL import Image

import opinion2d
from opinion2d.toolkit import cli


@pytest.fixture
def command(monkeypatch, capsys, tmp_path):
    """Runs the command line in this process, and returns its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def call(arguments):
        monkeypatch.setattr(sys, "argv", ["opinion2d", *arguments.split()])
        with pytest.raises(SystemExit) as end:
            cli.main()
        return end.value.code or 0, *capsys.readouterr()

    return call


def test_simulate_writes_the_table_of_the_python_call(command):
    status, out, err = command(
        "simulate --side 8.0 --r 1/3 --runs 1e2 --start STRIPES --out a/b.csv"
    )
    expected = opinion2d.simulate(side=8, r=1 / 3, runs=100, seed=1, start="stripes")
    pd.testing.assert_frame_equal(pd.read_csv("a/b.csv"), expected)
    assert list(expected) == [
        "run",
        "consensus_time",
        "winner",
        "stripes",
        "breaking_time",
        "breaking_gap",
    ]
    assert (
        status == 0 and "±" in out and "share with stripes" in out and "Estimated CPU time" in err
    )


def test_repeated_flags_add_up(command):
    common = "trajectories --side 3 --times 0 --runs 2 --engine reference --out a.csv"
    assert command(f"{common} --zealots 0,0=2 --zealots 1,1=2 --counts -1=3 --counts 1=4")[0] == 0
    shares = pd.read_csv("a.csv").loc[0, ["-2", "-1", "1", "2"]]
    assert (9 * shares).round().tolist() == [0, 3, 4, 2]
    rule = ROOT / "examples/backfire.yaml"
    status, _, err = command(f"{common} --model {rule} --parameters b=0.1 --parameters b=0.2")
    assert status == 2 and "b is given twice" in err


def test_the_summary_is_printed_on_an_ascii_terminal():
    arguments = ("simulate", "--side=6", "--runs=10", "--engine=reference", "--cores=1")
    assert "+/-" in run(*OPINION2D, *arguments, env={"PYTHONIOENCODING": "ascii"})


def test_the_summary_counts_runs_without_consensus(command):
    status, out, _ = command("simulate --side 12 --model Ising --runs 50")
    assert status == 0 and "frozen" in out


@pytest.mark.quick
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--side 2", "side = 2: must be a whole number from 3 to 2000"),
        ("--side 1e6", "side = 1e6"),
        ("--side 9 --runs 1e12", "runs = 1e12"),
        ("--side 9 --r nan", "r = nan"),
        ("--side 9 --r 1/0", "r = 1/0"),
        ("--side 9 --seed -1", "seed = -1"),
        ("--side 9 --cores 0", "cores = 0"),
        ("--side 9 --engine fast", "engine = fast"),
        ("--side 9 --M 0", "M = 0"),
        ("--side 9 --noise 0.1 --max-time 1 --engine events", "engine = events"),
        ("--side 9 --model majority --engine events", "engine = events"),
        ("--side 9 --model potts", "model = potts"),
        ("--side 9 --out .", "is a folder"),
        ("--side 9 --sides 3", "--sides"),
        ("--side 9 --graph complete:9", "not both"),
        ("--graph complete:9 --start stripes", "start = stripes"),
        ("--graph a.csv --out a.csv", "would overwrite an input"),
        ("", "give a side or a graph"),
    ],
)
def test_bad_values_get_one_line(command, arguments, message):
    status, out, err = command(f"simulate {arguments}")
    assert (status, out, err.count("\n")) == (2, "", 1) and message in err


def test_init_writes_the_config_and_never_overwrites(command, tmp_path):
    assert command("init")[0] == 0
    assert (tmp_path / "config.yaml").read_text() == (ROOT / "config.yaml").read_text()
    (tmp_path / "config.yaml").write_text("seed: 7")
    assert command("init")[0] == 2 and (tmp_path / "config.yaml").read_text() == "seed: 7"


def test_animate_ends_in_consensus(command):
    assert command("animate --side 16")[0] == 0
    with Image.open("run.gif") as film:
        assert film.n_frames > 30
        first = len(film.convert("RGB").crop((0, 0, 256, 256)).getcolors())
        film.seek(film.n_frames - 1)
        assert (first, len(film.convert("RGB").crop((0, 0, 256, 256)).getcolors())) == (4, 1)


@pytest.mark.parametrize("engine", ["reference", "events", "sliced"])
def test_ctrl_c_ends_a_long_run_and_leaves_no_file(tmp_path, engine):
    opinion2d.simulate(12, runs=100, start="stripes", engine=engine)  # so that it is in a kernel
    arguments = f"simulate --side 600 --runs 100 --start stripes --engine {engine} --out runs.csv"
    with subprocess.Popen(
        [*OPINION2D, *arguments.split()],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert "Estimated CPU time" in process.stderr.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(4)
            process.send_signal(signal.SIGINT)
            assert process.wait(120) == 130  # left alone, it would take days
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()
    assert not list(tmp_path.iterdir())
