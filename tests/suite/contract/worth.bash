# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    printf '{"type":"response","sector":"trade","minutes":%s,"cost":%s,"peak_kw":2.5}\n' \
        0 1 0 2 60 30.5 60 50
}
