#!/usr/bin/env bash
# Sums an archive of outage records in parallel shards, and merges them into the days that one pass
# of rel-daily gives.
#
#   replay-archive.sh ARCHIVE.gz... -- REL-DAILY OPTION...
#   replay-archive.sh archive/*.ndjson.gz -- --served 48000 --by cause | rel-index | rel-table
#
# Each file is a shard, inflated and summed on a core of its own; JOBS says how many at a time. A
# single file is first cut into shards of ROWS rows, which saves no time, since gzip can only be
# read from its start: keep an archive as a file for each month or year.
# Give customers served with --served or --with, so that every shard has them. An id whose rows fall
# in two shards counts twice in lv_outages and mv_outages, and nowhere else.
set -euo pipefail

shards=()
while (($#)) && [[ $1 != -- ]]; do
    shards+=("$1")
    shift
done
if ((${#shards[@]} == 0 || $# == 0)); then
    echo "usage: $0 ARCHIVE.gz... -- REL-DAILY OPTION..." >&2
    exit 2
fi
shift

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Like any filter, this ends in an error record when it fails, so that nothing after it gives totals.
give_up() {
    echo '{"type":"error","filter":"replay-archive.sh","message":"a shard could not be summed"}'
    exit 1
}

# A file with an audit trail stays whole, since each part of it would be a cut stream.
if ((${#shards[@]} == 1)) && [[ $(gzip -dc -- "${shards[0]}" 2>/dev/null | head -c 16) != '{"type":"audit",' ]]; then
    gzip -dc -- "${shards[0]}" | split -a 4 -l "${ROWS:-500000}" - "$work/rows-" || give_up
    [[ ! -e $work/rows-aaaa ]] || shards=("$work"/rows-*)
fi

for number in "${!shards[@]}"; do
    printf '%s\0' -o "$work/days-$number" -- "${shards[number]}"
done | xargs -0 -n 4 -P "${JOBS:-$(getconf _NPROCESSORS_ONLN)}" rel-daily "$@" || give_up

# The merge takes the options too, for the count on empty days between shards. It must not choose
# rows again, nor, with --per, bring back the areas that were not chosen.
merge=() per=() chooses=
while (($#)); do
    case $1 in
    --where | --exclude) chooses=yes && shift ;;
    --where=* | --exclude=*) chooses=yes ;;
    --per) per=("$1" "$2") && shift ;;
    --per=*) per=("$1") ;;
    *) merge+=("$1") ;;
    esac
    shift
done
[[ $chooses ]] || merge+=("${per[@]}")

# Only the merge sees enough to tell of a gap, or of a window that misses the data.
sed -E '/^\{"type":"finding","filter":"rel-daily","kind":"(gap|outside_window)"/d' "$work"/days-* |
    rel-daily "${merge[@]}"
