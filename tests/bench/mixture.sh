#!/usr/bin/env bash
# Mixture thresholds for 278 districts of five years each, beside scikit-learn's GaussianMixture.
# DISTRICTS=20 takes fewer: the peer needs minutes for them all.
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"

districts=${DISTRICTS:-278}
rel-synth --type day --years 5 --areas "$districts" --zero-share 0.45 --log-mean -2.5 --log-sd 1.5 \
    --tail-weight 0.25 --tail-log-mean 0.3 --tail-log-sd 1.4 -o days.ndjson

heading "Mixture thresholds for $districts districts of five years"
ours=$(seconds 'rel-threshold --method mixture --history all --only days.ndjson >thresholds.ndjson')
OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 /usr/bin/python3 "$BENCH/mixture.py" days.ndjson \
    thresholds.ndjson >peer
read -r theirs shortfall lead gap <peer
figure "rel-threshold, reading the days too" "$ours" s
figure "scikit-learn, its fits alone, one run" "$theirs" s
target "scikit-learn's time over rel-threshold's" "$(calc "$theirs / $ours")" x '>=' 10
target "log-likelihood: most below scikit-learn's" "$shortfall" '' '<=' 0.001
figure "log-likelihood: most above scikit-learn's" "$lead" ''
figure "thresholds: median difference" "$gap" %
[[ $(calc "($shortfall <= 0.001)") == 1 ]]
