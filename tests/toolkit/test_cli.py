import os
import pty
import re
import signal
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from commands import OPINION2D, ROOT, reproduce, run
from PIL import Image

import opinion2d
from opinion2d.toolkit import cli


@pytest.fixture
def command(monkeypatch, capsys, tmp_path):
    """Runs the command line in this process, and returns its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")  # as the command will, but only for this test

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


def test_the_summary_is_printed_whatever_the_encoding_of_the_terminal():
    arguments = ("simulate", "--side=6", "--runs=10", "--engine=reference", "--cores=1")
    assert "±" in run(*OPINION2D, *arguments, env={"PYTHONIOENCODING": "ascii"})


def test_the_summary_counts_runs_without_consensus(command):
    status, out, _ = command("simulate --side 12 --model Ising --runs 50")
    assert status == 0 and "frozen" in out


def test_the_summary_withholds_what_the_time_limit_hid(command):
    common = "simulate --side 8 --runs 50 --start stripes --engine reference --max-time"
    some_cut, none_cut = command(f"{common} 100")[1], command(f"{common} 1e6")[1]
    assert re.search(r"consensus time +not known", some_cut) and "runs cut at t = 100" in some_cut
    assert re.search(r"consensus time +\d+", none_cut) and "time limit" not in none_cut


def test_the_flags_of_lattices(command):
    options = "--lattice Cubic --no-periodic --zealot-counts 2=3 --zealot-counts -2=1"
    assert command(f"trajectories --side 3 --times 2 --runs 9 {options} --out a.csv")[0] == 0
    expected = opinion2d.trajectories(
        2, 3, runs=9, lattice="cubic", periodic=False, zealot_counts={2: 3, -2: 1}
    )
    assert pd.read_csv("a.csv")["rho"].tolist() == pytest.approx(expected["rho"].tolist())


def test_many_graphs_have_one_estimate_and_one_bar(command):
    status, out, err = command("simulate --graph regular:10,3 --graphs 50 --runs 100")
    assert (status, err.count("Estimated"), err.count("Simulating")) == (0, 1, 1)
    assert "50 of 50 shards" in err and "stripes" not in out


def test_a_figure_is_drawn_whatever_backend_a_notebook_names(tmp_path):
    arguments = "trajectories --graph complete:9 --times 0,1 --runs 4 --plot a.png"
    backend = {"MPLBACKEND": "module://a_notebook.backend_inline"}
    run(*OPINION2D, *arguments.split(), cwd=tmp_path, env=backend)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_reproduce_passes_a_double_dash_on(tmp_path):
    """Without it, Snakemake would take the target for one more thing to force, and plan all."""
    arguments = ("-n", "--config", "preset=smoke", "-R", "figures/fig5.pdf", "--")
    backend = {"MPLBACKEND": "module://a_notebook.backend_inline"}
    planned = reproduce(tmp_path, *arguments, "figures/fig5.pdf", env=backend)
    assert "figures/fig5.pdf" in planned and "fig6" not in planned


@pytest.mark.parametrize("form", [["--profile", "{}"], ["--profile={}"]], ids=" ".join)
def test_reproduce_finds_the_packaged_profile(command, monkeypatch, form):
    passed = []
    monkeypatch.setattr(os, "execv", lambda _, words: passed.extend(words))
    monkeypatch.setenv("PATH", os.environ["PATH"])
    command(f"reproduce -n {' '.join(form).format('slurm')} -- slurm")
    profile = [word.format(cli.WORKFLOW / "profiles/slurm") for word in form]
    assert passed[5:] == ["-n", *profile, "--", "slurm"]


def test_a_long_call_shows_its_progress_in_a_terminal_alone():
    script = (
        "import opinion2d.shards.progress as bar, opinion2d; bar._LONG_SECONDS = 0; "
        "opinion2d.simulate(graph='complete:9', runs=3)"
    )
    assert run(sys.executable, "-c", script) == ""
    screen, terminal = pty.openpty()
    subprocess.run([sys.executable, "-c", script], stderr=terminal, check=True)
    assert b"\rSimulating [####" in os.read(screen, 10_000)
    os.close(screen)
    os.close(terminal)


def test_the_calls_import_nothing_that_windows_lacks():
    script = (
        "import sys, opinion2d; [getattr(opinion2d, name) for name in dir(opinion2d)]; "
        "opinion2d.simulate(graph='regular:8,3', runs=2); import opinion2d.extensions.prediction; "
        "print(*(m.__file__ for n, m in sys.modules.items() if 'opinion2d' in n), sep='\\n')"
    )
    unix_only = r"(?m)^\s*(import|from) (fcntl|resource|pwd|grp|termios|pty|posix)\b"
    files = run(sys.executable, "-c", script).splitlines()
    assert len(files) > 20
    assert not [name for name in files if re.search(unix_only, Path(name).read_text())]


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
