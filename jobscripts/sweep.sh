#!/usr/bin/env bash
# Submits a sweep as a job array, and a job that merges its parts into FOLDER/sweep.h5. Prints the
# id of that last job.
# Usage: sweep.sh INPUT FOLDER PARTS [OPTIONS OF SWEEP]
set -euo pipefail
submit=$(dirname "$0")/submit.sh
if [[ ! ${3:-} =~ ^[1-9][0-9]*$ ]]; then
  echo "error: usage: sweep.sh INPUT FOLDER PARTS [OPTIONS OF SWEEP]" >&2
  exit 2
fi
folder=$2
count=$3
mkdir -p "$folder"

array=$("$submit" sweep "--array=1-$count" -- "$@")
parts=()
for ((part = 1; part <= count; ++part)); do
  parts+=("$folder/part-$part.h5")
done
"$submit" stage "--dependency=afterok:$array" -- merge "${parts[@]}" -o "$folder/sweep.h5"
