#!/usr/bin/env bash
# The examples of docs/tomography.md: the paper's rock and a layered one, by both methods.
# Usage: jobscripts/tomography.sh [FOLDER]
set -euo pipefail
cd "$(dirname "$0")/.."
program=${ANISOVSP:-build/anisovsp}
results=${1:-results/tomography}
mkdir -p "$results"

for example in homogeneous layered; do
  case_file=inputs/tomography/$example.toml
  "$program" traveltimes "$case_file" -o "$results/$example.csv"
  for method in elliptical exact; do
    printf '\n== %s, %s\n' "$example" "$method"
    "$program" tomo "$results/$example.csv" --case "$case_file" --method "$method" \
      -o "$results/$example-$method.h5" --pictures "$results/$example-$method"
  done
done
