#!/usr/bin/env bash
# Usage: risk-slurm.sh GRID YEARS SHARDS FOLDER [OPTION FOR SBATCH]...
#
# Submits a blackout simulation as a Slurm job array, and a job that merges the shards once all
# have succeeded. FOLDER/risk.ndjson then has exactly the figures of a single run. FOLDER must be
# new, and on a file system that the nodes share. Prints the id of the merging job.
# WEATHER, FAIL and CASCADE hold further options for those programs:
#
#   CASCADE='--margin 0.5' examples/risk-slurm.sh examples/ieee14.ndjson 400000 40 run1 --time 10
set -euo pipefail

if (($# < 4)) || [[ ! $2 =~ ^[1-9][0-9]*$ || ! $3 =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: $0 GRID YEARS SHARDS FOLDER [OPTION FOR SBATCH]..." >&2
    exit 2
fi
grid=$1 years=$2 shards=$(($3 < $2 ? $3 : $2)) folder=$4
shift 4

mkdir -- "$folder"
cp -- "$grid" "$folder/grid.ndjson"
cd -- "$folder"

cat >shard.sh <<END
#!/usr/bin/env bash
set -euo pipefail
shard=\$SLURM_ARRAY_TASK_ID
before=\$(($years * shard / $shards))
count=\$(($years * (shard + 1) / $shards - before))
rel-weather --first-year \$((before + 1)) --years \$count ${WEATHER:-} grid.ndjson |
    rel-fail ${FAIL:-} |
    rel-cascade --threads "\${SLURM_CPUS_PER_TASK:-1}" ${CASCADE:-} -o "shard-\$shard.ndjson.gz"
END

# Each shard is named, not matched by a pattern, so that a missing one is an error.
cat >merge.sh <<END
#!/usr/bin/env bash
rel-risk -o risk.ndjson shard-{0..$((shards - 1))}.ndjson.gz
END

array=$(sbatch --parsable --job-name rel-cascade --array "0-$((shards - 1))" "$@" shard.sh)
sbatch --parsable --job-name rel-risk --dependency "afterok:${array%%;*}" \
    --kill-on-invalid-dep yes "$@" merge.sh
