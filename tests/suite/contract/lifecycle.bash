# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    printf '{"type":"plan","id":"%s","investment":%s,"interruption_cost":%s}\n' \
        line 100 20.5 cable 300 2
}
