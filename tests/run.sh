#!/usr/bin/env bash
# Installs what is missing, builds with warnings as errors, and runs the tests.
# Arguments go to CTest: tests/run.sh -R Stokes
set -euo pipefail
cd "$(dirname "$0")/.."

jobscripts/setup.sh tests
# The test of installation builds a fresh clone, which the cache makes quick.
if command -v ccache >/dev/null; then
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD
fi
cmake --preset strict --log-level=WARNING
cmake --build --preset default
ctest --preset default --parallel "$(env -u OMP_NUM_THREADS nproc)" "$@"
