# shellcheck shell=bash
# breach_percent FILE...: of the years that rel-comply judges, from the third of an assessment on.
breach_percent() {
    rel-comply --only "$@" | jq -s 'map(select(.type == "verdict" and .assessment_year >= 3)
        | if .breach then 100 else 0 end) | add / length'
}
