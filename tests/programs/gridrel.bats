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

# The screen of a run on export.csv, as one line.
screen() {
    gridrel export.csv "$@" | tr -s ' \n' ' '
}

@test "the advice on customers served works when it is followed" {
    export_file
    printf 'Service Region,2023,2024\nNorth,400,500\nSouth,100,200\n' >regions.csv
    run -2 gridrel export.csv --served regions.csv
    contains "$output" '--per'
    said=$(screen --served regions.csv --per 'service region')
    contains "$said" 'South 2024* 120.0 0.500 '
    contains "$said" 'North 2024* 12.0 0.200 '
    printf 'Year,Customers\n2023,1000\n2024,2000\n' >served.csv
    contains "$(screen --with served=served.csv)" '2024* 15.0 '
    run -2 gridrel export.csv --served 1000 --with adjustment=served.csv
    contains "$output" '--adjust FILE'
}

@test "an option reaches every program that it bears on" {
    export_file
    echo '4,2024-03-20 12:00,2024-04-09 12:00,1,South' >>export.csv
    contains "$(screen --served 1000)" 'lasts 20'
    lacks "$(screen --served 1000 --longest 30)" 'lasts 20'
    # The clocks go forward on 31 March, so outage 4 is cut by 24 hours and outage 2 is momentary.
    printf '%s\n' id,action,field,value,reason '4,set,end,2024-04-08 12:00,a test' \
        '2,exclude,,,a test' >corrections.csv
    gridrel export.csv --served 1000 --tz Europe/Rome --sustained 60 --adjust corrections.csv \
        -o out.ndjson 2>/dev/null
    same "$(pick change .cmi_change <out.ndjson)" '-1440 0'
    printf 'Start,End,Customers\n2024-03-31 01:00,,10\n' >export.csv
    gridrel export.csv --served 10 --tz Europe/Rome --as-of '2024-03-31 04:00' -o out.ndjson 2>/dev/null
    near "$(pick index .saidi <out.ndjson)" 120
}

@test "the screen tells of corrections, of rows left out, and of a choice that missed" {
    export_file
    printf 'id,action,reason\n2,exclude,a test\n' >corrections.csv
    said=$(screen --served 1000 --adjust corrections.csv --where 'Id!=3' --exclude planned)
    contains "$said" '1 correction, which took away 6,000 customer-minutes'
    contains "$said" '--where left out 1 row'
    contains "$said" 'Check this first: no outage matches --exclude planned'
    gridrel export.csv --served 1000 --adjust corrections.csv --brief -o brief.html 2>/dev/null
    contains "$(cat brief.html)" '1 correction, which took away 6,000'
}

@test "what changes no figure is no cause for alarm" {
    printf '%s\n' Start,Minutes,Customers,Cause '2024-03-01 10:00,60,5,Planned work' \
        '2024-03-02 10:00,60,5,Tree' >export.csv
    said=$(screen --served 1000 --by feeder)
    contains "$said" 'not marked as planned'
    lacks "$said" 'Check this first'
    lacks "$said" 'threshold for 2025'
    gridrel export.csv --served 1000 -o report.html 2>/dev/null
    lacks "$(cat report.html)" MAIFI
    echo '2024-03-02 11:00,1,500,Bird' >>export.csv
    gridrel export.csv --served 1000 -o report.html 2>/dev/null
    contains "$(cat report.html)" MAIFI
}

@test "--before tells what changed since a filing, without the filing's doubts" {
    export_file
    sed -i 's/2024-03-01 16:00/2024-03-21 12:00/' export.csv
    run -0 gridrel export.csv --served 1000 -o filed.ndjson.gz
    contains "$output" 'lasts 20'
    lacks "$output" 'standard input'
    export_file
    said=$(screen --served 1000 --before filed.ndjson.gz)
    contains "$said" 'is 2,856.0 minutes less than in the earlier run'
    contains "$said" '2024-03-01 (-2,856.0)'
    lacks "$said" 'lasts 20'
}

@test "it names the places that stay worst, and holds each year against its target" {
    echo Start,Minutes,Customers,Town >export.csv
    for year in 2021 2022 2023 2024; do
        for town in {1..40}; do # each year another ten are bad, and T40 always is
            echo "$year-01-01 10:00,10,$((town == 40 ? 100 : town / 10 == year - 2021 ? 50 : 1)),T$town"
        done
    done >>export.csv
    contains "$(screen --served 1000 --by town)" 'by town: T40 (4).'
    printf 'Year,SAIDI\n2022,6\n2023,7\n2024,7\n' >targets.csv
    rel-import export.csv | rel-daily --served 1000 | rel-tag --value 100 | rel-index --keep |
        rel-report --with target=targets.csv --sections targets | sed 's/<[^>]*>/ /g' | tr -s ' \n' ' ' >page
    contains "$(cat page)" '2022 6.3 6.0 Over'
    contains "$(cat page)" '2023 6.3 7.0 Within '
    contains "$(cat page)" '2024* 6.3 7.0 Within so far'
}

@test "the workbook opens on the indices" {
    export_file
    gridrel export.csv --served 1000 -o out.xlsx 2>/dev/null
    same "$(/usr/bin/python3 -c 'import openpyxl; print(openpyxl.load_workbook("out.xlsx").active.title)')" index
}
