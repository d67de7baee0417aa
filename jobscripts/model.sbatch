#!/bin/bash
# A modelling run. `anisovsp model CASE --dry-run` suggests its size.
# Usage: submit.sh model [SBATCH OPTIONS] -- CASE GATHERS [OPTIONS]
#SBATCH --job-name=anisovsp-model
#SBATCH --ntasks=4
#SBATCH --time=120
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -eo pipefail
# shellcheck source=jobscripts/in_job.sh
source "${ANISOVSP_JOBSCRIPTS:?submit this through submit.sh}/in_job.sh"

run_and_requeue model "$1" -o "$2" "${@:3}"
