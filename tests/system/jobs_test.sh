#!/usr/bin/env bash
# Submits every job script to a real SLURM, by the commands of docs/clusters.md.
# Usage: jobs_test.sh PROGRAM
set -euo pipefail
# shellcheck source=tests/system/environment.sh
source "$(dirname "$0")/environment.sh"
PATH=$(dirname "$1"):$PATH
skip_without sbatch
skip_under_conda "the job scripts are tried with the system's Open MPI, which its SLURM can start"

trap '"$root/tests/system/slurm.sh" stop "$scratch/slurm"; rm -rf "$scratch"' EXIT
"$root/tests/system/slurm.sh" start slurm
export SLURM_CONF=$scratch/slurm/slurm.conf
cp -r "$root/jobscripts" .
copy_small_examples "$root/inputs"

# wait_until COMMAND...
wait_until() {
  for _ in {1..1500}; do
    if "$@"; then
      return
    fi
    sleep 0.2
  done
  echo "gave up waiting for: $*" >&2
  squeue >&2
  tail -n 20 slurm-*.out >&2
  exit 1
}
is_idle() { [[ -z $(squeue --noheader) ]]; }
has_record() { compgen -G "$1.checkpoint/*.record" >/dev/null; }
is_requeued() { scontrol show job "$1" | grep -q 'JobState=PENDING.*Reason=BeginTime'; }
finish_all_jobs() {
  wait_until is_idle
  if scontrol --oneliner show job | grep -v JobState=COMPLETED; then
    tail -n 20 slurm-*.out >&2
    exit 1
  fi
}

echo "== The manual's commands"
blocks_of "$root/docs/clusters.md" sh >commands.sh
bash -euxo pipefail commands.sh
finish_all_jobs
expect chain/report.html 'The stiffness was fitted at 5 of 5 levels'
anisovsp info gathers.h5 >info.txt
expect info.txt 'HDF5: gathers'
anisovsp info estimates.h5 >info.txt
expect info.txt 'HDF5: stiffness'
anisovsp merge noise/part-*.h5 -o merged.csv
anisovsp sweep inputs/dewangan/noise.toml -o single.csv
cmp merged.csv single.csv
test -s noise/sweep.h5

for launcher in 'srun --mpi=pmix' mpirun; do
  echo "== A job under $launcher is warned of its time limit, and requeues itself"
  sed "s/^launcher=.*/launcher=($launcher)/" jobscripts/site.sh >site.sh
  job=$(ANISOVSP_SITE=site.sh jobscripts/submit.sh model --ntasks=2 -- \
    inputs/quickstart/case.toml again.h5 --checkpoint-interval 0)
  wait_until has_record again.h5
  scancel --batch --signal=USR1 "$job"
  wait_until is_requeued "$job"
  test ! -e again.h5
  sleep 3 # slurmd refuses a job that starts again within the second in which it ended
  scontrol update "JobId=$job" StartTime=now
  finish_all_jobs
  expect "slurm-$job.out" 'stopped at a checkpoint'
  anisovsp compare gathers.h5 again.h5 >comparison.txt
  test "$(grep -cE ' 1\.0000 +1\.0000 +1$' comparison.txt)" = 9
  rm again.h5
done
