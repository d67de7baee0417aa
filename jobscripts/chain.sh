#!/usr/bin/env bash
# Submits model, measure, invert and report as four jobs, each waiting for the one before, so that
# only the modelling holds many nodes. Prints the id of the last.
# Usage: chain.sh CASE FOLDER [SBATCH OPTIONS OF THE MODELLING]
set -euo pipefail
submit=$(dirname "$0")/submit.sh
if (($# < 2)); then
  echo "error: usage: chain.sh CASE FOLDER [SBATCH OPTIONS OF THE MODELLING]" >&2
  exit 2
fi
case_file=$1
folder=$2
mkdir -p "$folder"

job=$("$submit" model "${@:3}" -- "$case_file" "$folder/gathers.h5")
job=$("$submit" stage --ntasks=2 "--dependency=afterok:$job" -- \
  measure "$folder/gathers.h5" --case "$case_file" -o "$folder/observations.h5")
job=$("$submit" invert "--dependency=afterok:$job" -- \
  "$folder/observations.h5" "$folder/estimates.h5" --case "$case_file")
"$submit" stage "--dependency=afterok:$job" -- report "$folder"
