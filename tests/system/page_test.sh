#!/usr/bin/env bash
# Runs the sh and python blocks of a page of the manual, on small versions of the examples.
# Usage: page_test.sh PROGRAM PAGE
set -euo pipefail
# shellcheck source=tests/system/environment.sh
source "$(dirname "$0")/environment.sh"
PATH=$(dirname "$1"):$PATH

copy_small_examples "$root/inputs"
blocks_of "$2" sh >commands.sh
expect commands.sh anisovsp
bash -euxo pipefail commands.sh
blocks_of "$2" python >lines.py
if [[ -s lines.py ]]; then
  "${ANISOVSP_CONDA_PREFIX:-/usr}/bin/python3" lines.py
fi
