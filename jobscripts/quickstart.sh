#!/usr/bin/env bash
# Installs what is missing, builds anisovsp, and takes a synthetic survey from model to tensor.
# Usage: jobscripts/quickstart.sh [RESULTS_FOLDER]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
results=$(realpath -m "${1:-$root/results/quickstart}")
cd "$root"

jobscripts/setup.sh
cmake --preset default --log-level=WARNING
cmake --build --preset default --target anisovsp

# One rank for each core. The example is too small to keep more than eight busy.
cores=$(lscpu --parse=SOCKET,CORE | grep -v '^#' | sort -u | wc -l)
allowed=$(env -u OMP_NUM_THREADS nproc)
ranks=$(printf '%s\n' "$cores" "$allowed" 8 | sort -n | sed -n 1p)
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 # for containers
mpirun -n "$ranks" build/anisovsp run inputs/quickstart/case.toml -o "$results"
