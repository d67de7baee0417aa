#!/usr/bin/env bash
# Runs pytest on the package of a build folder, against the program of that folder.
# Usage: pytest.sh PYTHON BUILD_FOLDER [PYTEST ARGUMENTS]
set -euo pipefail
python=$(realpath --no-symlinks "$1")
build=$(realpath "$2")
# shellcheck source=tests/system/environment.sh
source "$(dirname "$0")/../system/environment.sh"

cd "$root"
PYTHONPATH=$build/python PATH=$build:$PATH \
  "$python" -m pytest --basetemp "$scratch/pytest" "${@:3}"
