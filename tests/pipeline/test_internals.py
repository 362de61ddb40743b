"""The private parts of Snakemake that we use, on a toy workflow."""

import json

from commands import SNAKEMAKE, run

TOY = """
import json
from opinion2d.pipeline.internals import Internals

internals = Internals(workflow)
FLAGS = "is_module has_prefix is_cluster_job uses_cluster is_dry_run starts_jobs"

def plan(wildcards):
    internals.limit("apples", 3)
    internals.limit("pears", 3)
    internals.force("a.txt")
    return []

rule simulate:
    input: plan
    output: "{shard}.txt"
    resources: apples=9, pears=9
    shell: "echo {resources.apples} {resources.pears} > {output}"

rule tables:
    output: "results/tables/f_x.csv"

internals.keep_light_rules_local()

onstart:
    files, entries = internals.config_files(), internals.config_entries()
    seen = {
        "flags": [name for name in FLAGS.split() if getattr(internals, name)],
        "config": [[file.name for file in files], entries],
        "limits": internals.local_cores,
        "files": internals.shards_to_make(),
        "local": list(workflow._localrules),
    }
    with open("seen.json", "w") as file:
        json.dump(seen, file)
"""


def test_each_does_what_its_name_says(tmp_path):
    (tmp_path / "Snakefile").write_text(TOY)
    (tmp_path / "my.yaml").write_text("one: x")
    for name in ("a.txt", "b.txt"):
        (tmp_path / name).write_text("old")
    options = "--cores 2 --jobs 5 --resources pears=4 --configfile my.yaml --config two=y"
    run(*SNAKEMAKE, "a.txt", "b.txt", *options.split(), cwd=tmp_path)
    assert [(tmp_path / name).read_text() for name in ("a.txt", "b.txt")] == ["3 4\n", "old"]
    assert json.loads((tmp_path / "seen.json").read_text()) == {
        "flags": ["starts_jobs"],
        "config": [["my.yaml"], [{}, {"two": "y"}]],
        "limits": 2,
        "files": ["a"],
        "local": ["tables"],
    }
