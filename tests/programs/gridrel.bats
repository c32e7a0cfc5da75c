#!/usr/bin/env bats
# The front command.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# For 1,000 customers: SAIDI 12 in March 2023, and 6 + 24 in March 2024.
export_file() {
    printf '%s\n' 'Id,Start,End,Customers,Service Region' \
        '1,2023-03-01 10:00,2023-03-01 11:00,200,North' \
        '2,2024-03-01 10:00,2024-03-01 11:00,100,North' \
        '3,2024-03-01 12:00,2024-03-01 16:00,100,South' >"${1:-export.csv}"
}

@test "an export of one day gives its figures" {
    export_file
    sed -i 2d export.csv
    run -0 --separate-stderr gridrel export.csv --served 1000 --tz Europe/Rome
    contains "$(tr -s ' ' <<<"$output")" '2024* 30.0 0.200 150.0'
    same "$stderr" ''
}

@test "the ending of -o chooses what is written" {
    export_file
    for ending in html xlsx csv ndjson ndjson.gz; do
        gridrel export.csv --served 1000 -o "out.$ending" 2>/dev/null
    done
    contains "$(cat out.html)" 'Each day opens to its largest outages'
    same "$(head -c 2 out.xlsx)" PK
    same "$(wc -l <out.csv)" 3
    near "$(gzip -dc out.ndjson.gz | pick index .saidi) $(pick index .saidi <out.ndjson)" '12 30 12 30'
    run -2 gridrel export.csv --served 1000 -o out.pdf
    contains "$output" 'must end in .html'
}

@test "--by takes a heading in any case, and sheets are read as people keep them" {
    export_file
    printf 'Year,Customers\n2023,1000\n2024,2000\n' >served.csv
    printf 'Year,SAIDI\n2024,10\n' >targets.csv
    printf 'id,action,reason\n2,exclude,a test\n' >corrections.csv
    gridrel export.csv --served served.csv --by 'service region' --targets targets.csv \
        --adjust corrections.csv -o out.ndjson 2>/dev/null
    same "$(pick breakdown '.value, .saidi' <out.ndjson)" 'North 12 South 12'
    same "$(pick outlook 'select(.index == "saidi_normal").limit' <out.ndjson)" 10
    same "$(pick change .cmi_change <out.ndjson)" -6000
}

@test "the printed pipeline gives the same result, whatever the names" {
    name=$'-it\'s $(touch made) \e[31m.csv'
    export_file "./$name"
    options=(--served 1000 --by 'Service Region' --where 'Id!=2' --title "a 'b' \"c\"")
    gridrel "${options[@]}" --print -- "$name" >pipeline
    lacks "$(cat pipeline)" $'\e'
    same "$(bash pipeline 2>/dev/null)" "$(gridrel "${options[@]}" -- "$name")"
    gridrel "${options[@]}" -o a.html -- "$name"
    mv a.html first.html
    gridrel "${options[@]}" -o a.html --print -- "$name" | bash
    cmp a.html first.html
    [[ ! -e made ]]
}

@test "a profile holds the settings, and the command line wins" {
    export_file
    gridrel export.csv --served 1000 --by 'Service Region' --recode customers:200=1 --save-profile ours.json >first
    same "$(gridrel export.csv --profile ours.json)" "$(cat first)"
    gridrel export.csv --profile ours.json --served 500 --recode customers:200=50 -o out.ndjson 2>/dev/null
    near "$(pick index .saidi <out.ndjson)" '6 60'
}

@test "a failure is told once, with its status, and leaves no figures" {
    export_file
    echo '4,2024-03-02 10:00,never,5,North' >>export.csv
    run -1 --separate-stderr gridrel export.csv --served 1000 --save-profile ours.json
    same "$output" ''
    contains "$stderr" 'export.csv:5'
    lacks "$stderr" 'stopped, since'
    [[ ! -e ours.json ]]
    contains "$(gridrel export.csv --served 1000 --skip-bad)" 'Check this first: bad rows'
    run -2 gridrel export.csv --skip-bad --served 0
    run -2 gridrel indx
    contains "$output" 'neither a file nor a program'
}

@test "no option replaces the export" {
    export_file
    cp export.csv copy
    for option in -o --rejects --save-profile; do
        run -2 gridrel export.csv --served 1000 "$option" export.csv
    done
    cmp export.csv copy
}

@test "it takes every option of rel-import that is for outages" {
    for option in $(rel-import --help | sed '/^Options of every/q' | grep -oE '^  --[a-z0-9-]+'); do
        [[ $option == --open-state ]] || contains "$(gridrel --help)" "  $option"
    done
}

@test "gridrel NAME runs that program, and gridrel init starts a build" {
    same "$(gridrel daily --version)" "$(rel-daily --version)"
    gridrel init 'my report'
    cmp 'my report/Makefile' "$ROOT/examples/report/Makefile"
    export_file 'my report/exports/2024.csv'
    MAKEFLAGS='' make -s -C 'my report' SERVED=1000 ZONE=UTC
    grep -q '</html>' 'my report/report.html'
    run -2 gridrel init 'my report'
}

@test "on the BC Hydro export it compares like with like, and names the outage of 250 days" {
    needs_data
    screen=$(gridrel "$DATA/exports/bchydro-2021-2026.csv.gz" --served 2200000 --tz America/Vancouver --by cause | tr -s ' \n' ' ')
    contains "$screen" 'SAIDI is 367.5 minutes, 50% more than the 245.8'
    contains "$screen" 'Wind storm (+25.8), Fire (+23.9), Mud or snow slide (+23.7)'
    contains "$screen" 2153517
}
