#!/usr/bin/env bats
# The two promises of gridrel(7): scripts keep working, and stored records and profiles open.
load ../support/common

# holds_records OLD NEW [CORRECTED]: the same records in the same order, but for added fields and
# findings, and for the values of the fields in CORRECTED, whose lines are RECORD FIELD...
# Numbers may differ in the last digits, as those of two maths libraries do.
holds_records() {
    jq -nr --slurpfile old "$1" --slurpfile new "$2" --arg corrected "${3:-}" '
        def is_corrected($i; $key): any($corrected | split("\n")[] | split(" ");
            .[0] == "\($i + 1)" and any(.[1:][]; . == $key));
        def alike($b): if type == "number" and ($b | type) == "number"
            then (. - $b | fabs) <= 1e-9 * fabs + 1e-12
            elif type == "array" and ($b | type) == "array"
            then length == ($b | length) and ([keys[] as $i | .[$i] | alike($b[$i])] | all)
            else . == $b end;
        def results: map(select(.type != "finding"));
        def findings: map(select(.type == "finding") | "\(.filter) \(.kind) \(.count)");
        (($old | findings) - ($new | findings) | .[] | "lost the finding \(.)"),
        (($old | results) as $old | ($new | results) as $new
         | if ($old | length) != ($new | length)
           then "\($old | length) records became \($new | length)"
           else range($old | length) as $i | $old[$i] | to_entries[] | . as {$key, $value}
               | select(($new[$i] | has($key))
                   and (($value | alike($new[$i][$key])) or is_corrected($i; $key)) | not)
               | "record \($i + 1): \($key) was \($value), and is \($new[$i][$key])" end)
    ' >differences
    [[ ! -s differences ]] || fail "$(head differences)"
}

csv_as_records() {
    python3 -c 'import csv, json, sys
for row in csv.DictReader(open(sys.argv[1], encoding="utf-8-sig")): print(json.dumps(row))' "$1"
}

@test "the comparison passes added fields and findings, and nothing else" {
    printf '%s\n' '{"type":"day","ci":1,"med":null}' '{"type":"finding","kind":"gap"}' >old
    { jq -c '.more = 1' old && echo '{"type":"finding","kind":"new"}'; } >new
    holds_records old new
    for change in '.ci = 1.001' 'del(.med)' 'select(.type == "day")' '., .'; do
        jq -c "$change" old >new
        run ! holds_records old new
    done
}

@test "a correction passes the field and record that it names, and no other" {
    printf '{"ci":%s,"cmi":5}\n' 1 2 >old
    jq -c 'if .ci == 2 then .ci = 3 else . end' old >new
    holds_records old new '2 ci'
    run ! holds_records old new $'1 ci\n2 cmi'
    jq -c 'del(.ci)' old >new
    run ! holds_records old new $'1 ci\n2 ci'
}

# corrections RELEASE OUTPUT
corrections() {
    [[ ! -f $1/corrected ]] || sed -n "s/^$2 //p" "$1/corrected"
}

@test "each released command gives the records that it gave" {
    for list in "$ROOT"/tests/released/*/commands; do
        while read -r name command; do
            echo "$command"
            (cd "${list%/*}" && bash -o pipefail -c "$command" </dev/null) >new
            gzip -dcf "${list%/*}/outputs/$name" >old
            if [[ $name == *.csv ]]; then
                holds_records <(csv_as_records old) <(csv_as_records new)
            else
                holds_records old new "$(corrections "${list%/*}" "$name")"
            fi
        done <"$list"
    done
}

@test "rel-table and rel-report read every stored output" {
    for file in "$ROOT"/tests/released/*/outputs/*.ndjson*; do
        echo "$file"
        rel-table "$file" >shown
        [[ -s shown ]]
        contains "$(rel-report "$file")" '</html>'
    done
}

@test "every released option is still there" {
    while read -r program options; do
        offered=" $("$program" --help | grep -oE '^  (-[a-z], )?--[a-z0-9-]+' | tr -d , | xargs) "
        for option in $options; do
            contains "$offered" " $option " || fail "of $program"
        done
    done < <(cat "$ROOT"/tests/released/*/options)
}
