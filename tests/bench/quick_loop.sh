#!/usr/bin/env bash
# Times the loop for editing: change one file of a module, rebuild, and run that module's tests.
# Usage: tests/bench/quick_loop.sh [MODULE...], by default every module with a folder of tests
# The file is the one that took longest to compile. Only its date is changed, which costs the same as
# an edit when the compiler cache is off. On a busy machine, go by the CPU seconds.
set -euo pipefail
cd "$(dirname "$0")/../.."
source cmake/presets.sh

folder=$(develop_folder)
log=$folder/quick_loop.log
export CCACHE_DISABLE=1 LC_ALL=C
mkdir -p "$folder"

# Ninja's log has the start, the end, a date and the output of each step, with the latest last.
slowest_source() {
  awk -v objects="src/CMakeFiles/anisovsp_$1.dir/" '
    index($4, objects) == 1 && sub(/\.o$/, "", $4) {
      duration["src/" substr($4, length(objects) + 1)] = $2 - $1
    }
    END { for (file in duration) print duration[file], file }' "$folder/.ninja_log" |
    sort -rn | while read -r _ file; do
    if [[ -f $file ]]; then
      echo "$file"
    fi
  done | sed -n 1p
}

# Runs tests/module.sh, and prints its wall, user and system seconds.
timed() {
  local TIMEFORMAT='%R %U %S'
  if ! { time tests/module.sh "$@" &>"$log"; } 2>&1; then
    cat "$log" >&2
    return 1
  fi
}

modules=("$@")
if (($# == 0)); then
  for path in src/*/; do
    if [[ -d tests/${path#src/} ]]; then
      modules+=("$(basename "$path")")
    fi
  done
fi

format='%-10s %8s %8s %8s %8s  %s\n'
# shellcheck disable=SC2059
printf "$format" Module Rebuild Tests Wall CPU File
for module in "${modules[@]}"; do
  timed "$module" --show-only >/dev/null
  file=$(slowest_source "$module")
  touch "$file"
  rebuild=$(timed "$module" --show-only)
  tests=$(timed "$module")
  awk -v format="$format" -v module="$module" -v file="$file" '
    function seconds(value) { return sprintf("%.1f", value) }
    { printf format, module, seconds($1), seconds($4), seconds($1 + $4),
                     seconds($2 + $3 + $5 + $6), file }' <<<"$rebuild $tests"
done
