"""Luxrand's recipe for Spack 1.0 and later. It builds the checkout that it is run in.

spack repo add packaging/spack/spack_repo/luxrand
spack dev-build luxrand@main
"""

import os

from spack.package import Executable, depends_on, license, run_after, variant, version, working_dir
from spack_repo.builtin.build_systems.cmake import CMakePackage


class Luxrand(CMakePackage):
    """RANLUX, RANLUX++, MIXMAX and other generators of physics: the same numbers, many times faster."""

    git = "file://" + os.path.abspath(os.path.join(os.path.dirname(__file__), *[os.pardir] * 6))
    root_cmakelists_dir = "capi"

    license("MIT OR Apache-2.0")

    version("main", branch="main")

    variant("command", default=True, description="Install the command luxrand")

    depends_on("c", type="build")
    depends_on("fortran", type="build")
    depends_on("cmake@3.19:", type="build")
    depends_on("rust@1.89:", type="build")

    def cmake_args(self) -> list[str]:
        return [self.define("LUXRAND_CARGO", self.spec["rust"].prefix.bin.cargo)]

    @run_after("install", when="+command")
    def install_command(self) -> None:
        cargo = Executable(self.spec["rust"].prefix.bin.cargo)
        with working_dir(self.stage.source_path):
            cargo("install", "--locked", "--no-track", "--path", "cli", "--root", self.prefix)
