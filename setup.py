"""Builds the Python package's module with CMake. pyproject.toml has the rest."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# Each compiler takes up to 2 GB, and more than this many gain little.
MOST_JOBS = 4


def version() -> str:
    header = (ROOT / "include/synthgraph/core/version.hpp").read_text()
    return str(re.findall(r'version = "(.+)"', header)[0])


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        options = ["-DSYNTHGRAPH_BUILD_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}", f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"]
        # A folder that is configured already, whose compiled models then serve again.
        configured = os.environ.get("SYNTHGRAPH_BUILD_DIR")
        folder: str = configured or self.build_temp
        if not configured:
            options += [f"-DSYNTHGRAPH_{part}=OFF" for part in ("BUILD_CLI", "BUILD_EXAMPLES", "BUILD_TESTS", "WITH_MPI", "INSTALL")]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, MOST_JOBS))
        package = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, *options], check=True)
        subprocess.run(["cmake", "--build", folder, "--target", "_native", "--parallel", jobs], check=True)
        subprocess.run(["cmake", "--install", folder, "--component", "python", "--prefix", package, "--strip"], check=True)


setup(version=version(), ext_modules=[Extension("synthgraph._native", [])], cmdclass={"build_ext": BuildWithCMake})
