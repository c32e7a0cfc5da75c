#!/usr/bin/env bats
# The README and the manual say what the programs do: their examples are run as they stand.
load ../support/common

# An example is a line that starts with "$ ", continued after a final | or \, and then what it
# prints. Each page runs in one shell. "..." stands for any lines; with no output shown, any will do.
examples_in_page() {
    sed -n '/^\.EX/,/^\.EE/p' "$1" | sed -e 's/^\.E[XE]$/```/' -e 's/\\-/-/g' -e "s/\\\\(aq/'/g" \
        -e 's/\\(dq/"/g' -e 's/\\(ti/~/g' -e 's/\\(ha/^/g' -e 's/\\&//g' -e 's/\\e/\\/g'
}

check_examples() {
    local folder
    folder=$(mktemp -d)
    ln -s "$ROOT/examples" "$folder/examples"
    (cd "$folder" && python3 "$ROOT/tests/support/run_examples.py")
}

@test "the README's examples print what it shows" {
    check_examples <"$ROOT/README.md"
}

@test "the tutorial's and the cookbook's examples print what they show" {
    check_examples <"$ROOT/examples/TUTORIAL.md"
    check_examples <"$ROOT/examples/COOKBOOK.md"
}

@test "the manual's examples print what it shows" {
    for page in "$ROOT"/man/*.1 "$ROOT"/man/*.[57]; do
        echo "checking $page"
        [[ $page == *.1 ]] || grep -q '^\$ ' "$page" || continue
        examples_in_page "$page" | check_examples
    done
}

@test "the example in each program's help runs" {
    for program in "$BUILD"/bin/*; do
        "$program" --help | sed -n '/^Example:/{n;s/^ */$ /p;}' | check_examples
    done
}

@test "the generated parts of the manual are current (make man writes them)" {
    for page in "$ROOT"/man/*.[157]; do
        "$ROOT/.tools/fill-page" "$BUILD" "$page" | diff "$page" -
    done
}

@test "each program has its page and its tests, and is listed in gridrel(7)" {
    for file in "$ROOT"/filters/*.c; do
        name=$(basename "$file" .c)
        [[ $name != gridrel ]] || continue
        contains "$(gridrel | tr '\n' ' ')" " $name "
        [[ -f $ROOT/man/rel-$name.1 && -f $ROOT/tests/programs/$name.bats ]] || fail "rel-$name lacks one"
        grep -q "rel\\\\-$name " "$ROOT/man/gridrel.7" || fail "rel-$name is not listed"
    done
}
