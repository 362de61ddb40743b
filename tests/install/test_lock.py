"""The lock, the conda environment and pyproject.toml agree on every supported platform."""

import tomllib

import pytest
import yaml
from commands import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

pytestmark = pytest.mark.quick
PLATFORMS = [("linux", "x86_64"), ("linux", "aarch64"), ("darwin", "arm64"), ("darwin", "x86_64")]


def that_apply(lines, system, machine):
    platform = {"sys_platform": system, "platform_machine": machine}
    requirements = [Requirement(line) for line in lines if line and not line.startswith("#")]
    return [each for each in requirements if not each.marker or each.marker.evaluate(platform)]


def locked(*platform):
    pins = that_apply((ROOT / "envs/requirements.lock").read_text().splitlines(), *platform)
    versions = {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in pins}
    assert len(versions) == len(pins), "a package is locked twice"
    return versions


@pytest.mark.parametrize("platform", PLATFORMS, ids="-".join)
def test_the_lock_meets_every_requirement(platform):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = project["dependencies"] + project["optional-dependencies"]["dev"]
    versions = locked(*platform)
    for requirement in that_apply(lines, *platform):
        assert versions[canonicalize_name(requirement.name)] in requirement.specifier, requirement


def test_no_platform_misses_a_package_except_slurm_on_intel_macs():
    *others, intel_mac = (locked(*platform) for platform in PLATFORMS)
    assert all(versions == others[0] for versions in others)
    plugin = "snakemake-executor-plugin-slurm"
    assert others[0].keys() ^ intel_mac.keys() == {plugin, f"{plugin}-jobstep"}


def test_conda_takes_the_locked_versions_from_conda_forge_alone():
    environment = yaml.safe_load((ROOT / "envs/conda.yaml").read_text())
    assert environment["channels"] == ["conda-forge"]
    assert f"immutables={locked(*PLATFORMS[0])['immutables']}" in environment["dependencies"]
