"""What pip is asked for, and the lines that users paste."""

import re
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
INTEL_MAC = {"sys_platform": "darwin", "platform_machine": "x86_64", "python_version": "3.13"}


def allowed(name, version, system):
    needs = [need for need in map(Requirement, PROJECT["dependencies"]) if need.name == name]
    return all(version in need.specifier for need in needs if not need.marker or need.marker.evaluate(system))


def test_versions_that_crop_pictures_or_have_no_wheel_are_ruled_out():
    assert allowed("resvg-py", "0.2.2", {}) and not allowed("resvg-py", "0.2.1", {})
    assert allowed("numba", "0.62.1", INTEL_MAC) and not allowed("numba", "0.63.0", INTEL_MAC)
    assert allowed("numba", "0.63.0", INTEL_MAC | {"platform_machine": "arm64"})


@pytest.mark.parametrize("page", ["README.md", "docs/install.md"])
def test_the_lines_prefer_wheels_and_those_for_windows_suit_cmd_and_powershell_5(page):
    text = (ROOT / page).read_text("utf-8")
    assert set(re.findall(r"pip install (\S+)", text)) == {"--prefer-binary"}
    lines = "".join(re.findall(r"```bat\n(.*?)```", text, re.S)).splitlines()
    assert lines and all(
        re.fullmatch(r"(py|\.\\\.venv\\Scripts\\[\w-]+)( [^&;|/\']+)?", line) for line in lines
    )


def test_the_citation_has_our_version():
    assert f"\nversion: {PROJECT['version']}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
