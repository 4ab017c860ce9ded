#!/bin/sh
# Submits the array, and a job that gathers its rows once every task has succeeded. Prints the second job's id.
# Run it in a folder that all nodes share, with hypercover on PATH. Arguments go to sbatch, as in
# ./submit.sh --array=1-20 --cpus-per-task=4 --account=lab --partition=short
set -eu

array=$(sbatch --parsable "$@" array.sbatch)

# The second job is the same script with the same options, so that it has the array's account, partition and memory.
# Of an option that is given twice, sbatch takes the last.
sbatch --parsable "$@" --array=1 --job-name=gather --output=gather.log \
	--dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes array.sbatch gather
