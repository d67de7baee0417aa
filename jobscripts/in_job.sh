# shellcheck shell=bash
# What the .sbatch scripts share.

# shellcheck source=jobscripts/site.sh
source "$ANISOVSP_SITE"
if ((${#modules[@]} > 0)); then
  module load "${modules[@]}"
fi
export OMP_NUM_THREADS=${SLURM_CPUS_PER_TASK:-1}

# Runs a command from its checkpoint, and requeues the job if it stops at another. SLURM's warning
# of the time limit comes to this shell, which hands it on: mpirun would not get it otherwise.
run_and_requeue() {
  "${launcher[@]}" "$program" "$@" --resume &
  local child=$! status=0
  trap 'kill -USR1 "$child"' USR1
  while true; do
    wait "$child" && status=0 || status=$?
    # A trap ends the wait early.
    if ((status != 128 + $(kill -l USR1))); then
      break
    fi
  done
  if ((status == 75)); then
    scontrol requeue "$SLURM_JOB_ID"
  fi
  return "$status"
}
