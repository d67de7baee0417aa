#!/bin/bash
# Any command. Those that keep a checkpoint requeue themselves.
# Usage: submit.sh stage [SBATCH OPTIONS] -- COMMAND INPUT [OPTIONS]
#SBATCH --job-name=anisovsp
#SBATCH --ntasks=1
#SBATCH --time=60
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -eo pipefail
# shellcheck source=jobscripts/in_job.sh
source "${ANISOVSP_JOBSCRIPTS:?submit this through submit.sh}/in_job.sh"

case $1 in
  run | tomo | vti) run_and_requeue "$@" ;;
  *)
    trap '' USR1
    "${launcher[@]}" "$program" "$@"
    ;;
esac
