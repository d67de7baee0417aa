#!/usr/bin/env bash
# Submits one of the .sbatch scripts beside this one, with the site's details, and prints its job id.
# Usage: submit.sh SCRIPT [SBATCH OPTIONS] -- ARGUMENTS
#   submit.sh model --ntasks=64 --time=120 -- case.toml gathers.h5
set -euo pipefail

# sbatch runs a copy of the script, which cannot find this folder by itself.
ANISOVSP_JOBSCRIPTS=$(cd "$(dirname "$0")" && pwd)
ANISOVSP_SITE=$(realpath "${ANISOVSP_SITE:-$ANISOVSP_JOBSCRIPTS/site.sh}")
export ANISOVSP_JOBSCRIPTS ANISOVSP_SITE
# shellcheck source=jobscripts/site.sh
source "$ANISOVSP_SITE"

script=$ANISOVSP_JOBSCRIPTS/${1:-}.sbatch
if [[ ! -f $script ]]; then
  echo "error: the first argument must be model, invert, sweep or stage" >&2
  exit 2
fi
shift

options=(${account:+"--account=$account"} ${partition:+"--partition=$partition"})
while (($# > 0)) && [[ $1 != -- ]]; do
  options+=("$1")
  shift
done
if (($# == 0)); then
  echo "error: put -- between the options of sbatch and the arguments of the script" >&2
  exit 2
fi
shift

sbatch --parsable --export=ALL --kill-on-invalid-dep=yes "${options[@]}" "$script" "$@" |
  cut -d ';' -f 1
