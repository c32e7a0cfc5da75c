# shellcheck shell=bash disable=SC2034
traits=foreign
sample() {
    cat "$ROOT/examples/synthetic-feeder.dss"
}
