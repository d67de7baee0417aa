#!/bin/bash
# One part of a noise sweep. sweep.sh submits them all; use this to repeat some.
# Usage: submit.sh sweep --array=LIST [SBATCH OPTIONS] -- INPUT FOLDER PARTS [OPTIONS]
#SBATCH --job-name=anisovsp-sweep
#SBATCH --ntasks=1
#SBATCH --time=60
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -eo pipefail
# shellcheck source=jobscripts/in_job.sh
source "${ANISOVSP_JOBSCRIPTS:?submit this through submit.sh}/in_job.sh"

part=${SLURM_ARRAY_TASK_ID:?submit this with --array}
run_and_requeue sweep "$1" -o "$2/part-$part.h5" --part "$part" --parts "$3" "${@:4}"
