#!/usr/bin/env bash
# Runs the array example on a one-node Slurm of its own, and compares the result with a whole run.
# It needs Debian's slurm-wlm and munge, or the like. It listens on loopback only, keeps all its state in a
# temporary folder, and stops its daemons when it ends.
set -euo pipefail

example=$(cd "$(dirname "$0")" && pwd)
export PATH="$example/../../bin:$PATH:/usr/sbin"
node=$(hostname -s)
port=${SLURM_TEST_PORT:-16817}

fail() {
	echo "slurm-test: $*" >&2
	exit 1
}

for tool in hypercover munged slurmctld slurmd sbatch; do
	command -v "$tool" >/dev/null || fail "$tool is missing: run make build, and apt-get install slurm-wlm munge"
done
# Slurm's daemons listen either on every address or on that of the host's name.
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }') || true
[[ $address == 127.* ]] || fail "$(hostname) resolves to '$address', not to loopback; map it to 127.0.0.1 in /etc/hosts"

state=$(mktemp -d)
daemons=()
export SLURM_CONF=$state/slurm.conf

finish() {
	local status=$?
	if ((status != 0)); then
		tail -n 15 "$state"/*.log "$state"/cluster/*.log >&2 || true
		timeout 10 scancel --user="$(id -un)" 2>/dev/null || true
	fi
	if ((${#daemons[@]})); then
		kill "${daemons[@]}" 2>/dev/null || true
		wait
	fi
	rm -rf "$state"
}
trap finish EXIT

# await SECONDS WHAT COMMAND... repeats the command until it succeeds.
await() {
	local deadline=$((SECONDS + $1)) what=$2
	shift 2
	until "$@" 2>/dev/null; do
		((SECONDS < deadline)) || fail "gave up waiting for $what"
		sleep 0.5
	done
}
node_is_idle() { [[ $(sinfo --noheader --format=%T) == idle ]]; }
queue_is_empty() { jobs=$(squeue --noheader) && [[ -z $jobs ]]; }

start_slurm() {
	mkdir "$state"/{controller,spool}
	chmod 755 "$state"
	(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
	cat >"$SLURM_CONF" <<-CONF
		ClusterName=test
		SlurmctldHost=$node($address)
		SlurmctldPort=$port
		SlurmdPort=$((port + 1))
		CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
		SlurmUser=$(id -un)
		SlurmdUser=$(id -un)
		AuthType=auth/munge
		AuthInfo=socket=$state/munge.socket
		StateSaveLocation=$state/controller
		SlurmdSpoolDir=$state/spool
		SlurmctldPidFile=$state/slurmctld.pid
		SlurmdPidFile=$state/slurmd.pid
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		JobAcctGatherType=jobacct_gather/none
		MpiDefault=none
		MailProg=/bin/true
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SchedulerParameters=batch_sched_delay=0,sched_interval=1
		SlurmdParameters=config_overrides
		NodeName=$node NodeAddr=$address CPUs=2 RealMemory=4096
		PartitionName=all Nodes=ALL
	CONF
	munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
		--pid-file="$state/munged.pid" --seed-file="$state/munged.seed" >"$state/munged.log" 2>&1 &
	daemons+=($!)
	await 10 munged test -S "$state/munge.socket"
	for daemon in slurmctld slurmd; do
		"$daemon" -D >"$state/$daemon.log" 2>&1 &
		daemons+=($!)
	done
	await 60 "the node" node_is_idle
}

start_slurm
cp -R "$example" "$state/cluster"
cp -R "$example" "$state/whole"

cd "$state/cluster"
# There is no default partition, so a job that lost this option would be refused.
env -u GOMAXPROCS ./submit.sh --partition=all >/dev/null
await 600 "the jobs" queue_is_empty
[[ -s width.csv && -s width.pdf ]] || fail "the gathering job wrote no results"

# Four files, of a header and 15 rows each: no point was computed twice, and none while gathering.
lines=$(for file in store/rows-*.jsonl; do wc -l <"$file"; done | xargs)
[[ $lines == "16 16 16 16" ]] || fail "the store's files have $lines lines, want 16 in each of four"
[[ $(grep -lx "cores: 1" shard-*.log | wc -l) == 4 ]] || fail "a task did not keep to the one core that it was granted"

(cd "$state/whole" && hypercover run experiment.py >/dev/null)
cmp width.csv "$state/whole/width.csv" || fail "the gathered table differs from a whole run's"
echo "slurm-test: 4 array tasks on one core each, gathered, equal a whole run (60 rows)"
