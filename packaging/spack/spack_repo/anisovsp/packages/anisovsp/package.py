"""A recipe for Spack 1. UNTESTED: it has not been run under Spack.

There is no public download, so it builds from a checkout:

    spack repo add packaging/spack/spack_repo/anisovsp
    spack dev-build anisovsp@main
"""

from spack.package import depends_on, version
from spack_repo.builtin.build_systems.cmake import CMakePackage


class Anisovsp(CMakePackage):  # type: ignore[misc]
    """Seismic anisotropy around a well, from vertical seismic profiles."""

    has_code = False

    version("main")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.25:", type="build")
    depends_on("pkgconfig", type="build")
    depends_on("mpi")
    depends_on("petsc@3.18: +mpi +double ~complex")
    depends_on("hdf5@1.10: +mpi +hl")
    depends_on("eigen@3.4:")
    depends_on("fmt@9:")
    depends_on("tomlplusplus@3")
    depends_on("cli11@2")
    depends_on("nlohmann-json@3")
    depends_on("cairo +png +pdf +svg +ft +fc")
    depends_on("zlib-api")

    def cmake_args(self) -> list[str]:
        return [self.define("ANISOVSP_TESTS", False)]
