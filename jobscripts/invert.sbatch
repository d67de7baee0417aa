#!/bin/bash
# An inversion. Levels are shared among the tasks, so more tasks than levels gain nothing.
# Usage: submit.sh invert [SBATCH OPTIONS] -- OBSERVATIONS ESTIMATES [OPTIONS]
#SBATCH --job-name=anisovsp-invert
#SBATCH --ntasks=2
#SBATCH --time=30
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -eo pipefail
# shellcheck source=jobscripts/in_job.sh
source "${ANISOVSP_JOBSCRIPTS:?submit this through submit.sh}/in_job.sh"

run_and_requeue invert "$1" -o "$2" "${@:3}"
