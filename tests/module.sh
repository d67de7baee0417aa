#!/usr/bin/env bash
# The loop for editing: rebuilds one module and runs its tests.
# Usage: tests/module.sh MODULE [CTEST ARGUMENTS], such as tests/module.sh invert -R fracture
#        tests/module.sh MODULE TAG, such as tests/module.sh stage '[split]'
# A module with no folder of tests is tested through the commands, by tests/cli.
set -euo pipefail
cd "$(dirname "$0")/.."
source cmake/presets.sh

module=${1:-}
known=$(printf '%s\n' src/*/ tests/*/*_test.cpp | cut -d / -f 2 | sort -u)
if ! grep -qxF -- "$module" <<<"$known"; then
  echo "error: the first argument must be one of: ${known//$'\n'/ }" >&2
  exit 2
fi
shift
if [[ ! -d tests/$module ]]; then
  module=cli
fi

folder=$(develop_folder)
compilers=()
if in_conda; then
  compilers=("-DCMAKE_C_COMPILER=$CONDA_PREFIX/bin/cc" "-DCMAKE_CXX_COMPILER=$CONDA_PREFIX/bin/c++")
elif ! command -v clang++-19 >/dev/null; then
  compilers=("-DCMAKE_C_COMPILER=${CC:-cc}" "-DCMAKE_CXX_COMPILER=${CXX:-c++}")
fi
if [[ ! -e $folder/build.ninja ]]; then
  cmake --preset develop -B "$folder" "${compilers[@]}" --log-level=WARNING
fi

cmake --build "$folder" --target "${module}_tests"

# CTest does not know Catch2's tags.
if [[ ${1:-} == \[* ]]; then
  exec "$folder/tests/${module}_tests" "$@"
fi
label=unit-$module
if [[ $module == cli ]]; then
  label="command"
fi
ctest --test-dir "$folder" --label-regex "^$label\$" --parallel "$(cores)" --progress \
  --output-on-failure --no-tests=error "$@"
