#!/usr/bin/env bats
load ../support/common

@test "each fuzz target passes on its corpus" {
    for corpus in "$ROOT"/tests/fuzz/corpus/*; do
        "$BUILD/replay/${corpus##*/}" "$corpus"/*
    done
}
