#!/usr/bin/env bash
# Starts or stops a SLURM of one node, on loopback, with all its files in a private folder.
# Usage: slurm.sh start|stop FOLDER; then export SLURM_CONF=FOLDER/slurm.conf
set -euo pipefail
folder=$(realpath -m "$2")
export SLURM_CONF=$folder/slurm.conf
PATH=$PATH:/usr/sbin

write_configuration() {
  local port=$((20000 + $$ % 5000 * 2)) user
  user=$(id -un)
  cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort=$port
SlurmdPort=$((port + 1))
SlurmUser=$user
SlurmdUser=$user
AuthType=auth/munge
AuthInfo=socket=$folder/munge/socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF
}

start() {
  mkdir -m 755 "$folder" "$folder"/{munge,state,spool}
  write_configuration
  mungekey --create --keyfile "$folder/munge/key"
  munged --force --key-file="$folder/munge/key" --socket="$folder/munge/socket" \
    --pid-file="$folder/munged.pid" --log-file="$folder/munged.log" \
    --seed-file="$folder/munge/seed"
  slurmctld
  slurmd -N localhost
  for _ in {1..120}; do
    if [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; then
      return
    fi
    sleep 0.5
  done
  tail "$folder"/*.log >&2
  exit 1
}

stop() {
  local daemon pid
  timeout 10 scancel --user="$(id -un)" 2>/dev/null || true
  for daemon in slurmd slurmctld munged; do
    if pid=$(cat "$folder/$daemon.pid" 2>/dev/null) && kill "$pid"; then
      timeout 20 tail --pid="$pid" --sleep-interval=0.1 -f /dev/null || kill -KILL "$pid" || true
    fi
  done
}

case $1 in
  start) start ;;
  stop) stop ;;
  *) exit 2 ;;
esac
