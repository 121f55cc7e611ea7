#!/bin/bash
# One shard of `allmcs batch` for each task of a Slurm job array:
#
#   sbatch --array=1-20 allmcs-array.sh FOLDER library.smi --by pairs --min-similarity 0.6
#
# Task K writes FOLDER/solutions-K.tsv; the arguments after FOLDER go to `allmcs batch`, with {shard} replaced
# by K (--mapping 'FOLDER/mapping-{shard}.tsv'). Submit the same line again to go on after the wall-time limit.
# `allmcs` must be on the PATH when you submit.
#
#SBATCH --job-name=allmcs
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=1G
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if [[ $# -lt 2 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N allmcs-array.sh FOLDER FILE... --by ... [options]" >&2
    exit 2
fi
shards=$SLURM_ARRAY_TASK_COUNT
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != shards)); then
    echo "The array has gaps. Submit all of it, as in --array=1-20: finished shards end at once." >&2
    exit 2
fi

folder=$1
shift
mkdir -p "$folder"
exec allmcs batch "${@//\{shard\}/$shard}" --shard "$shard/$shards" --resume -o "$folder/solutions-$shard.tsv"
