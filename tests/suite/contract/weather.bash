# shellcheck shell=bash disable=SC2034
args=(--years 2)
traits='thrifty sums'
sample() {
    echo '{"type":"climate","lightning_per_month":[0,0,0,1,4,9,14,12,5,1,0,0]}'
    echo '{"type":"climate","wind_per_month":[8,6,5,3,2,2,2,2,4,6,6,7]}'
}
