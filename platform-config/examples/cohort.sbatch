#!/bin/sh
# A cohort as a Slurm job array. Each task takes a folder, such as one patient's:
#
#   ls -d /data/cohort/*/ > folders.txt
#   sbatch --wait --array=1-$(wc -l < folders.txt) cohort.sbatch folders.txt /data/results
#   vessel3d batch /data/cohort --out /data/results
#
# The last line finds every pair done, and only writes the tables and the sheet.
#SBATCH --job-name=vessel3d
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=1:00:00
set -eu
exec vessel3d batch "$(sed -n "${SLURM_ARRAY_TASK_ID}p" "$1")" --out "$2"
