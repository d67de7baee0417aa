#!/usr/bin/env bash
# Builds the readers with sanitizers and fuzzes one. What breaks it is left in build/fuzz.
# Usage: tests/fuzz/run.sh segy|sac|seg2|prodml|outline|table [SECONDS]
set -euo pipefail
cd "$(dirname "$0")/../.."
format=${1:?name a reader: segy, sac, seg2, prodml, outline or table}

jobscripts/setup.sh fuzz
cmake -S tests/fuzz -B build/fuzz -G Ninja -DCMAKE_CXX_COMPILER=clang++-19 --log-level=WARNING
cmake --build build/fuzz --target write_seeds "fuzz_$format"
cd build/fuzz
longest=8192
if [[ $format == prodml ]]; then
  longest=20000
fi
./write_seeds
"./fuzz_$format" "$format" -max_total_time="${2:-600}" -max_len="$longest" -timeout=10 \
  -malloc_limit_mb=512 -print_final_stats=1
