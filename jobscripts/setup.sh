#!/usr/bin/env bash
# Installs what the build needs on Debian, checks a conda environment for it, and elsewhere lists it.
# Usage: jobscripts/setup.sh [program] [python] [tests] [lint] [fuzz]
# With no argument that is what the default preset builds. With `program`, Catch2 is left out.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=cmake/presets.sh
source "$root/cmake/presets.sh"

packages=(
  g++ cmake ninja-build pkg-config
  libopenmpi-dev openmpi-bin libpetsc-real-dev libhdf5-openmpi-dev libeigen3-dev
  libtomlplusplus-dev libcli11-dev libfmt-dev nlohmann-json3-dev
  zlib1g-dev libcairo2-dev fonts-dejavu-core
)
python_packages=(git python3-dev python3-venv)
test_packages=(git ccache dpkg-dev file slurmctld slurmd slurm-client munge chromium python3-h5py)
lint_packages=(
  git clang-19 clang-format-19 clang-tidy-19 libomp-19-dev shellcheck libceres-dev
)
fuzz_packages=(clang-19 libclang-rt-19-dev libomp-19-dev)

# Files that show that a conda environment has each library.
conda_files=(
  bin/{cc,cmake,ninja,pkg-config,mpicc,h5pcc} lib/pkgconfig/{PETSc,cairo}.pc
  include/{eigen3,fmt,toml++,CLI,nlohmann,zlib.h}
)

if [[ " $* " != *" program "* || " $* " == *" tests "* ]]; then
  packages+=(catch2)
  conda_files+=(include/catch2)
fi
for extra in "$@"; do
  case $extra in
    program) ;;
    python) packages+=("${python_packages[@]}") ;;
    tests) packages+=("${test_packages[@]}" "${python_packages[@]}") ;;
    lint) packages+=("${lint_packages[@]}" "${python_packages[@]}") ;;
    fuzz) packages+=("${fuzz_packages[@]}") ;;
    *)
      echo "error: unknown argument '$extra'; use 'program', 'python', 'tests', 'lint' or 'fuzz'" >&2
      exit 2
      ;;
  esac
done

if in_conda; then
  for file in "${conda_files[@]}"; do
    if [[ ! -e $CONDA_PREFIX/$file ]]; then
      cat >&2 <<ADVICE
error: the active conda environment has a compiler but lacks $file. Either complete it with
  conda env update --prefix "$CONDA_PREFIX" --file "$root/environment.yml"
or leave it, to build with the system's libraries.
ADVICE
      exit 1
    fi
  done
  exit 0
fi

if ! command -v apt-get >/dev/null || ! grep -qsx 'ID=debian' /etc/os-release; then
  cat >&2 <<'LIST'
This is not Debian, so nothing was installed. Load or install these, and CMake will find them:
  a C++20 compiler with OpenMP (GCC 12 or later), CMake 3.25, Ninja, pkg-config
  MPI, PETSc with real scalars (PETSc.pc on PKG_CONFIG_PATH), HDF5 built with that MPI
  Eigen 3.4 or 5, fmt, toml++ 3, CLI11 2, nlohmann/json 3, zlib, cairo and a font
  for the Python package, Python 3.10 or later with its headers and venv
  for the tests, that and Catch2 2.13 or 3
Conda can install all of them without root: conda env create --file environment.yml
LIST
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
    missing+=("$package")
  fi
done
if ((${#missing[@]} == 0)); then
  exit 0
fi

as_root=()
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "error: ask an administrator to run: apt-get install ${missing[*]}" >&2
    echo "Conda needs no administrator: conda env create --file environment.yml" >&2
    exit 1
  fi
  as_root=(sudo)
fi
echo "Installing ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"
