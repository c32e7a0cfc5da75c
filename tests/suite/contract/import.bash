# shellcheck shell=bash disable=SC2034
args=(--tz America/Chicago)
traits=foreign
sample() {
    echo 'id,start,end,customers,kva'
    echo 'a,2024-03-01 08:00,2024-03-01 09:30,"1,250",12.5'
}
