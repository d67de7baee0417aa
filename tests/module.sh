#!/usr/bin/env bash
# The loop for editing: rebuilds one module and runs its tests.
# Usage: tests/module.sh MODULE [CTEST ARGUMENTS], such as tests/module.sh invert -R fracture
set -euo pipefail
cd "$(dirname "$0")/.."
source cmake/presets.sh

module=${1:-}
if ! compgen -G "tests/$module/*_test.cpp" >/dev/null; then
  known=$(printf '%s\n' tests/*/*_test.cpp | cut -d / -f 2 | sort -u | xargs)
  echo "error: the first argument must be a folder of tests: $known" >&2
  exit 2
fi
shift

folder=build/develop
compilers=()
if in_conda; then
  folder=build/conda-develop
  compilers=("-DCMAKE_C_COMPILER=$CONDA_PREFIX/bin/cc" "-DCMAKE_CXX_COMPILER=$CONDA_PREFIX/bin/c++")
elif ! command -v clang++-19 >/dev/null; then
  compilers=("-DCMAKE_C_COMPILER=${CC:-cc}" "-DCMAKE_CXX_COMPILER=${CXX:-c++}")
fi
if [[ ! -e $folder/build.ninja ]]; then
  cmake --preset develop -B "$folder" "${compilers[@]}" --log-level=WARNING
fi

label=unit-$module
if [[ $module == cli ]]; then
  label="command"
fi
cmake --build "$folder" --target "${module}_tests"
ctest --test-dir "$folder" --label-regex "^$label\$" --parallel "$(cores)" --progress \
  --output-on-failure --no-tests=error "$@"
