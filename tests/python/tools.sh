#!/usr/bin/env bash
# Prints the interpreter that builds and tests the Python package. Outside conda it is that of a
# virtual environment with requirements.txt, which is made or updated first.
set -euo pipefail
cd "$(dirname "$0")/../.."
source cmake/presets.sh

if in_conda; then
  echo "$CONDA_PREFIX/bin/python"
  exit 0
fi

tools=$PWD/build/python-tools
if ! cmp -s tests/python/requirements.txt "$tools/requirements.txt"; then
  # Debian's own is the one whose headers jobscripts/setup.sh installs.
  python=python3
  if grep -qsx 'ID=debian' /etc/os-release; then
    python=/usr/bin/python3
  fi
  "$python" -m venv --clear "$tools"
  "$tools/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile \
    --requirement tests/python/requirements.txt >&2
  cp tests/python/requirements.txt "$tools"
fi
echo "$tools/bin/python"
