#!/bin/sh
#SBATCH --job-name=hypercover
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=00:30:00
#SBATCH --output=shard-%a.log

# submit.sh submits this script once more, to gather the rows.
if [ "${1-}" = gather ]; then
	exec hypercover run experiment.py
fi

# Keep the array counting from 1 without gaps. If a task fails or runs out of time, submit the whole array
# again: rows that are stored are not computed twice.
exec hypercover run --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" experiment.py
