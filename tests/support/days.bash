# shellcheck shell=bash
# Day records for the tests of the filters that read them.

# days_from DATE ITEM...: a day for each item, on running dates. An item is a SAIDI or an object.
days_from() {
    local first=$1
    shift
    printf '%s\n' "$@" | jq -cs --arg first "$first" '
        ($first | strptime("%Y-%m-%d") | mktime) as $start | to_entries[]
        | {type: "day", date: ($start + 86400 * .key | strftime("%Y-%m-%d"))}
          + (.value | if type == "number" then {saidi: .} else . end)'
}

# whole_year YEAR OBJECT: a day for each date of the year. In the jq OBJECT, . counts from 0.
whole_year() {
    jq -cn --argjson year "$1" "
        ([\$year, 0, 1, 0, 0, 0, 0, 0] | mktime) as \$start | range(366)
        | (\$start + 86400 * . | strftime(\"%Y-%m-%d\")) as \$date
        | select(\$date | startswith(\$year | tostring)) | {type: \"day\", date: \$date} + ($2)"
}

# in_area NAME: puts the records on standard input into an area.
in_area() {
    jq -c --arg area "$1" '.area = $area'
}

# between ACTUAL LOW HIGH
between() {
    jq -en "$2 <= $1 and $1 <= $3" >/dev/null || fail "expected from $2 to $3" "     got: $1"
}

town_days() {
    rel-import --type day "$DATA/daily/town-2021-2025.csv"
}

# town_figure INDEX FIGURE: as R and SciPy computed it.
town_figure() {
    awk -F, -v key="$1,$2" '$1 "," $2 == key { print $3 }' "$DATA/daily/town-expected.csv"
}
