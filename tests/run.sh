#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. With the system's compiler, warnings are
# errors. Arguments go to CTest: tests/run.sh -R Stokes, or tests/run.sh -L unit
set -euo pipefail
cd "$(dirname "$0")/.."
source cmake/presets.sh

jobscripts/setup.sh tests
preset=check
if in_conda; then
  preset=conda
fi
# The tests of installation build fresh clones, which the cache makes quick.
if command -v ccache >/dev/null; then
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache
fi
python=$(tests/python/tools.sh)
cmake --preset "$preset" -DANISOVSP_PYTHON=ON "-DPython_EXECUTABLE=$python" --log-level=WARNING
cmake --build --preset "$preset"
leave_program "build/$preset"
ctest --preset "$preset" --parallel "$(cores)" "$@"
