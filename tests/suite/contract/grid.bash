# shellcheck shell=bash disable=SC2034
args=(--infer-lengths)
traits=foreign
sample() {
    cat "$ROOT/examples/synthetic5.m"
}
