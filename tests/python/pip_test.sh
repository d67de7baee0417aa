#!/usr/bin/env bash
# Installs the last commit with pip from a git URL, and runs the main job outside the checkout.
# Usage: pip_test.sh PYTHON
set -euo pipefail
# shellcheck source=tests/system/environment.sh
source "$(dirname "$0")/../system/environment.sh"
skip_without git
if [[ ! -e $root/.git ]]; then
  skip "this is not a git checkout"
fi
unset PYTHONPATH

if [[ -n ${ANISOVSP_CONDA_PREFIX:-} ]]; then
  "$1" -m venv --system-site-packages venv
  options=(--no-build-isolation --no-index)
else
  "$1" -m venv venv
  options=()
fi
CCACHE_STATSLOG=$scratch/cache.log venv/bin/python -m pip install --disable-pip-version-check \
  --no-compile --no-cache-dir "${options[@]}" "git+file://$root"

echo "== The main job"
copy_small_examples "$root/inputs"
venv/bin/python - >summary.txt <<'PYTHON'
import sys
from pathlib import Path

import anisovsp

package = Path(anisovsp.__file__).parent
assert package.is_relative_to(sys.prefix), package
assert (package / "py.typed").exists() and (package / "_commands.pyi").exists()

done = anisovsp.run("inputs/quickstart/case.toml", output="results")
print(done.summary)
truth = anisovsp.tensor("inputs/quickstart/case.toml").json["stiffness"]
estimate = done.stages["invert"]
middle = len(estimate["depth"]) // 2
assert abs(estimate["c33"][middle] / truth["c33"] - 1) < 0.05, estimate["c33"]
PYTHON
expect summary.txt 'The estimate is [0-9.]+% from the true tensor'
expect results/report.html '<svg'

echo "== The compiler cache"
if [[ ${CMAKE_CXX_COMPILER_LAUNCHER:-} != ccache ]]; then
  echo "This build does not use ccache."
elif [[ -n $(git -C "$root" status --porcelain -- src include cmake inputs CMakeLists.txt) ]]; then
  echo "The library has changed since the last commit, so the cache need not hold that."
else
  # The log names each source after a '#', and then what became of it. Only the modules count: pip
  # brings its own pybind11 for the binding, and version.cpp changes with every commit.
  awk '/^#/ { source = $2 } /^(cache_miss|(direct|preprocessed)_cache_hit)$/ { print $1, source }' \
    cache.log | grep -E ' (src/CMakeFiles|.*\.\./src)/' | grep -v core/version.cpp >modules.txt
  echo "$(grep -c _hit modules.txt) of $(wc -l <modules.txt) units came from the cache."
  expect modules.txt '_hit .*anisovsp_workflow'
  if grep cache_miss modules.txt; then
    echo "The units above were compiled twice." >&2
    exit 1
  fi
fi
