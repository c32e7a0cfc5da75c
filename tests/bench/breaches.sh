#!/usr/bin/env bash
# How often networks that have not changed are found in breach at --alpha 0.05: the table in
# gridrel-methods(7).
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"
# shellcheck source=tests/bench/breaches.bash
source "$BENCH/breaches.bash"

reference=2000-01-01..2004-12-31

# rates LABEL OPTION...: from the third year of the assessment on, under each scheme.
rates() {
    local label=$1 scheme
    shift
    for scheme in single two-in-a-row two-of-three; do
        figure "$label, $scheme" "$(rel-target --scheme $scheme --only "$@" days.ndjson 2>/dev/null |
            breach_percent - days.ndjson)" %
    done
}

# networks METHOD OPTION...: 500 of them, with five reference years and ten after.
networks() {
    local method=$1
    shift
    rel-synth --type day --from 2000-01-01 --years 15 --areas 500 "$@" |
        rel-threshold --method "$method" --index both --reference $reference | rel-tag >days.ndjson
    rates 'normal limits' --reference $reference
    rates 'resampled limits' --reference $reference --limits resampled --resamples 1000
    rates 'yearly limits' --reference $reference --limits yearly
}

heading 'False breaches: log-normal days, 7000 reference years'
rel-synth --type day --from 2000-01-01 --years 7000 | rel-threshold --index both --history all |
    rel-tag >days.ndjson
rates 'normal limits'
heading 'False breaches: log-normal days, five reference years'
networks beta
heading 'False breaches: a mixture with half its days zero, five reference years'
networks mixture --zero-share 0.5 --tail-weight 0.2
rm days.ndjson
