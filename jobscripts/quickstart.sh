#!/usr/bin/env bash
# Installs what is missing, builds anisovsp, and takes a synthetic survey from model to tensor.
# Usage: jobscripts/quickstart.sh [RESULTS_FOLDER]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
results=$(realpath -m "${1:-$root/results/quickstart}")
cd "$root"
source cmake/presets.sh

jobscripts/setup.sh program
preset=default
if in_conda; then
  preset=conda
fi
cmake --preset "$preset" -DANISOVSP_TESTS=OFF --log-level=WARNING
cmake --build --preset "$preset" --target anisovsp
if in_conda; then
  leave_program build/conda
fi

# One rank for each core. The example is too small to keep more than eight busy.
physical=$(lscpu --parse=SOCKET,CORE | grep -v '^#' | sort -u | wc -l)
ranks=$(printf '%s\n' "$physical" "$(cores)" 8 | sort -n | sed -n 1p)
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 # for containers
mpirun -n "$ranks" build/anisovsp run inputs/quickstart/case.toml -o "$results"
