#!/usr/bin/env bats
# What rel-report writes. report_browser.bats checks what a browser makes of it.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/report

# The text of the page on standard input: a line for each paragraph, tile or row, with | between cells.
words() {
    sed -e '/<style>/,/<\/style>/d' -e '/^<svg/,/<\/svg>/d' -e '/<nav/,/<\/nav>/d' |
        sed -E -e 's/<\/(td|th|dt)>/|/g' -e 's/<small>/ /g' -e 's/<[^>]*>//g' -e 's/\xc2\xa0/ /g'
}

headings() {
    sed -n 's/.*<h2>\(.*\)<\/h2>.*/\1/p' | sed -e 's/<\/small>/: /' -e 's/<[^>]*>//g' | paste -sd '|'
}

# labels NAME [OPTION]...: the texts in a chart, with | around each.
labels() {
    rel-report --chart "$@" >chart.svg
    python3 -c 'from xml.etree.ElementTree import parse
print("", *(e.text for e in parse("chart.svg").iter() if e.tag.endswith("}text")), "", sep="|")'
}

@test "the headline, the years and the major event day have the figures worked out by hand" {
    two_years >records
    page=$(rel-report records | words)
    contains "$page" 'The figures cover 1 January 2023 to 31 December 2023, for 1,000 customers.'
    contains "$page" 'SAIDI, all days|126.0 min 12.0 in 2022'
    contains "$page" 'SAIDI, without MEDs|6.0 min'
    contains "$page" '2023|365|126.0|0.600|210.0|1|6.0|0.100|60.0|'
    contains "$page" '2023-07-04|120.000|50.000|0.5000|Wind 80%; Tree 20%|'
    contains "$page" 'Wind|96.0|76.2|0.400|240.0|0.00|'
    contains "$page" 'lasted more than 5 minutes'
    contains "$page" "$(rel-report --version | sed 's/.*(gridrel)/gridrel/')"
    lacks "$page" Synthetic
}

@test "bars are as long as their figures" {
    two_years | rel-report --chart saidi >chart.svg
    # The blue bars are 12 and 6 minutes; on the second, orange adds 120.
    heights=$(grep -oE 'fill="#(17629b|e69500)" d="[^"]*' chart.svg | tail -n 2 |
        grep -oE ' [0-9.]+H[0-9.]+V[0-9.]+' | tr 'HV' '  ' | awk '{ print $1 - $3 }' | xargs)
    read -r first second nothing major <<<"$heights"
    near "$(awk "BEGIN { print $first / $major, $second / $major }")" '0.1 0.05' 0.02
    same "$nothing" 0
}

@test "a section appears only for what the input holds, whatever its order" {
    two_years >records
    same "$(rel-report records | headings)" \
        '2023 at a glance|The year to date|What drove the change|Year by year|Days and major events|Where the minutes came from|How the figures were made'
    same "$(tac records | rel-report | words | grep -v '^Records read')" \
        "$(rel-report records | words | grep -v '^Records read')"
    same "$(rel-report </dev/null 2>/dev/null | headings | cut -d '|' -f 1)" 'Nothing to show'
}

@test "without days or without indices, the page says how to get them" {
    two_years >records
    contains "$(grep -vE '"(day|share)"' records | rel-report | words)" 'rel-index --keep'
    contains "$(grep -vE '"(index|breakdown)"' records | rel-report | words)" 'days but no indices'
    lacks "$(rel-report records | words)" 'rel-index --keep'
    grep '"index"' records >indices
    refuses 1 'only with --keep' rel-report --chart daily indices
    contains "$stderr" 'it has those for saidi, saifi'
}

@test "--period reports on an earlier year" {
    two_years >records
    page=$(rel-report --period 2022 records | words)
    contains "$page" 'SAIDI, all days|12.0 min'
    contains "$page" 'No day of 2022 in the records is a major event day.'
    contains "$page" 'SAIDI by cause in 2022'
    refuses 2 'the last has 2023' rel-report --period 2021 records
}

@test "a part of a year is marked, and set against the same part of earlier years" {
    outages | rel-daily --served 1000 --from 2022-01-01 --to 2023-03-31 2>/dev/null |
        rel-index --keep >records
    page=$(rel-report records | words)
    contains "$page" 'That is 90 days, only part of the period'
    contains "$page" 'SAIDI, all days|6.00 min 0.00 on the same dates a year before'
    lacks "$page" '12.0 in'
    lacks "$(grep '"index"' records | rel-report | words)" '12.0 in'
    contains "$page" '2023*|90|6.0|'
    contains "$page" 'Each year up to 31 March'
    contains "$page" $'2022|90|0.00|0.000|\n2023|90|6.00|0.100|'
}

@test "a year from April is followed, and 2011-12 is told from December 2011" {
    rel-synth --type day --from 2010-04-01 --years 2 >days
    page=$(rel-index --keep --year-start 04-01 days | rel-report | words)
    contains "$page" '2011-12 at a glance'
    contains "$page" 'Each year up to 31 March'
    lacks "$page" 'Month by month'
    page=$(rel-index --period month days | rel-report | words)
    contains "$page" 'Month by month'
    lacks "$page" 'Year by year'
}

@test "only a day's last revision counts" {
    printf '{"date":"2023-01-01","saidi":%s,"revision":%s}\n' 3 1 7 2 5 0 >days
    contains "$(rel-report days | words)" '2023|1|7.00|'
    refuses 1 'given twice' rel-report days days
}

@test "findings, synthetic data and records without a section are all told" {
    rel-synth --type day --years 2 | rel-threshold 2>/dev/null >records
    printf '{"type":"source","node":"N%s"}\n' {1..25} >>records
    echo '{"type":"memo"}' >>records
    page=$(rel-report records | words)
    contains "$page" 'Synthetic data'
    contains "$page" 'rel-threshold|1|'
    contains "$page" $'N20|\n'
    contains "$page" 'These are 20 of 25'
    contains "$page" '1 of other types, which are not shown'
    contains "$(labels daily records)" 'Synthetic data.'
}

@test "users' text stays text, in the page and in a chart" {
    local name='<script>alert(1)</script>&amp;"'
    two_years | jq -c --arg name "$name" '.area = $name | if .value == "Wind" then .value = $name + "\u001b\uffff" else . end' >records
    rel-report --title "$name" records >page
    lacks "$(cat page)" '<script'
    contains "$(labels causes records)" "|$name"
}

@test "a few areas each get their sections; of many, the worst do, and --area chooses" {
    areas() {
        for ((i = 1; i <= $1; i++)); do
            echo "{\"type\":\"index\",\"area\":\"A$i\",\"period\":\"2023\",\"saidi\":$((i % 7))}"
        done
    }
    contains "$(areas 2 | rel-report | headings)" 'Areas|A1: 2023 at a glance|A1: Year by year|A2: 2023'
    areas 8 >records
    same "$(rel-report records | headings | grep -o 'A[0-9]' | uniq | xargs)" 'A6 A5'
    contains "$(rel-report records | words)" 'Of 8 areas'
    contains "$(labels areas records)" '|A6|A5|A4|A3|A2|A1|A8|A7|'
    same "$(rel-report --area A8 records | headings | grep -o 'A[0-9]' | uniq)" A8
    refuses 2 '--area B: no record has that area' rel-report --area B records
}

@test "twenty years of 300 areas make a page of under a megabyte" {
    rel-synth --type day --years 20 | rel-threshold 2>/dev/null | rel-tag 2>/dev/null | rel-index --keep >one
    for area in {1..300}; do
        ((area < 3)) && kept='"type"' || kept='"type":"\(index\|threshold\)"'
        sed -n "/$kept/s/,/,\"area\":\"A$area\",/p" one
    done | rel-report >page
    contains "$(headings <page)" 'A2: Days and major events'
    contains "$(words <page)" 'A300|'
    (($(wc -c <page) < 1000000))
}

@test "extreme, equal and missing values still give well-formed charts" {
    for values in '0 0' '1 1' '1e-300 1e300' '1e308 1e308' '5e-324 0'; do
        read -r a b <<<"$values"
        for day in {10..31}; do
            printf '{"date":"%s-12-%s","saidi":%s}\n' 0001 "$day" "$a" 9999 "$day" "$b"
        done >records
        echo "{\"type\":\"index\",\"period\":\"1\",\"saidi\":$b,\"saifi\":-$a}" >>records
        rel-report records >page
        run -1 grep -Ew -- '-?(nan|inf)|[MLHV]-?(nan|inf)' page
        contains "$(labels daily records)" '|SAIDI day by day|'
    done
}

@test "the histogram counts the days that the threshold was fitted on" {
    # Fifteen days at 1 minute and fifteen at 100: their logarithms' mean is ln 10.
    for day in {11..25}; do
        printf '{"date":"2022-%s-%s","saidi":%s}\n' 01 "$day" 1 02 "$day" 100
    done >days
    echo '{"date":"2023-01-01","saidi":7}' >>days
    page=$(rel-threshold days 2>/dev/null | rel-report | words)
    contains "$page" 'These are the 30 days from 11 January 2022 to 25 February 2022'
    contains "$page" 'a mean of 2.303 and a standard deviation of 2.342'
    # Six bins of a third of a decade. The first expects 30 (Phi(-0.655) - Phi(-0.983)) days.
    contains "$page" $'\n1.000|2.154|15|2.8|'
    contains "$page" $'\n46.42|100.0|15|2.8|'
}

@test "a simulation's risk has error bars of 1.96 standard errors" {
    echo '{"type":"risk","cause":"all","years":100,"aff":14,"aff_se":0.4,"eens_gwh":4,"eens_gwh_se":0.5}' >risk
    contains "$(rel-report risk | words)" 'Energy lost a year|4.000 GWh standard error 0.500'
    rel-report --chart risk risk >chart.svg
    read -r zero mean < <(sed -n 's/.*#74b3dc" d="M\([0-9.]*\) [0-9.]*H\([0-9.]*\).*/\1 \2/p' chart.svg)
    read -r low high < <(sed -n 's/.*width="1.3" d="M\([0-9.]*\) [0-9.]*L\([0-9.]*\).*/\1 \2/p' chart.svg)
    near "$(awk "BEGIN { print 4 * ($low - $zero) / ($mean - $zero), 4 * ($high - $zero) / ($mean - $zero) }")" \
        '3.02 4.98' 0.002
}

@test "the BC Hydro file's report has the reference figures" {
    needs_data
    bc_hydro | rel-report --period 2025 | words >page
    contains "$(cat page)" 'SAIDI, without MEDs|487.1 min 563.8 in 2024'
    contains "$(cat page)" '2022|365|1,503.6|1.990|755.4|5|462.8|1.653|'
    contains "$(cat page)" 'Tree down across our wires|122.9|'
}

@test "indices from a spreadsheet are not taken for parts of years" {
    printf 'year,saidi\n2022,98\n2023,90\n' | rel-import --type index >records
    lacks "$(rel-report records | words)" '*'
    contains "$(echo '{"type":"index","period":"2023","saidi":9,"complete":false}' | rel-report | words)" '2023*|'
}

@test "targets are drawn on the years that they judge, and a breach is said in words" {
    two_years >records
    echo '{"type":"target","saidi_annual_limit":10}' >target
    contains "$(labels saidi target records)" '|Limit for normal days|'
    lacks "$(labels saifi target records)" 'Limit'
    rel-comply --keep target records 2>/dev/null >judged
    contains "$(rel-report judged | words)" '2023 complied'
    contains "$(rel-report --period 2022 judged | words)" \
        '2022 did not comply: it was over the SAIDI limit, and that is a breach.'
    contains "$(grep '"verdict"' judged | labels saidi)" '|Within the limit|Over the limit|Limit|'
}

@test "capped days are called so, and the year to date follows the same rule" {
    outages | rel-daily --served 1000 --by cause --from 2022-01-01 --to 2023-12-31 2>/dev/null |
        rel-tag --value 50 | rel-index --meds cap --keep 2>/dev/null >records
    page=$(rel-report records | words)
    contains "$page" 'SAIDI, MEDs capped|56.0 min'
    contains "${page#*Each year up to}" '2023|365|126.0|0.600|1|56.0|'
    contains "$(labels causes records)" '|Above the cap|'
}

@test "the power table has a column for each scheme" {
    printf '{"type":"power","scheme":"%s","shift":%s,"power":%s}\n' \
        single 0 0.05 single 0.1 0.6 two-of-three 0.1 0.8 >records
    contains "$(rel-report records | words)" $'0.00|–|5.0|–|\n0.10|–|60.0|80.0|'
}

@test "firms are ranked by score, with their methods side by side, and wrong skew is told" {
    printf '{"type":"efficiency","id":"%s","method":"%s","score":%s}\n' \
        A dea 0.5 A sfa 0.7 A mean 0.6 B dea 1 B sfa 0.9 B mean 0.95 >records
    echo '{"type":"frontier","wrong_skew":true}' >>records
    page=$(rel-report records | words)
    contains "$page" $'B|1.000|0.900|0.950|–|\nA|0.500|0.700|0.600|–|'
    contains "$page" 'skewed the wrong way'
}

@test "every chart that --chart names can be written alone, as well-formed SVG" {
    everything >records
    printf '{"type":"index","area":"%s","period":"2025","saidi":%s}\n' North 90 South 120 >>records
    names=$(rel-report --help | tr -d '\n' | sed 's/.*as SVG: \(.*\)Options of every.*/\1/; s/,\| or / /g')
    ((${#names} > 100))
    for name in $names; do
        rel-report --chart "$name" -o "$name.svg" records
    done
    python3 -c 'import sys
from xml.etree.ElementTree import parse
for file in sys.argv[1:]:
    assert parse(file).getroot().tag == "{http://www.w3.org/2000/svg}svg", file' ./*.svg
    same "$(rel-report records | grep -c '^<figure>')" "$(($(wc -w <<<"$names") + 4))"
}

@test "the opening gives the change, its causes, the outlook and the target" {
    # Each year has one minute a day, but 2023 has two, and so is 100% worse at the end of June.
    jq -nc 'range(1277) | (1577836800 + . * 86400 | todate[:10]) as $date
        | {start: "\($date)T10:00:00", minutes: 10, customers: 100, cause: "Tree"}
        | ., (select($date >= "2023") | .cause = "Fire")' |
        rel-daily --served 1000 --by cause | rel-tag --value 50 | rel-index --keep >records
    printf 'Year,SAIDI\n2023,500\n' >targets.csv
    page=$(rel-report --with target=targets.csv records | words)
    contains "$page" 'SAIDI is 362.0 minutes, 100% more than the 181.0 on the same dates a year before'
    contains "$page" 'expected to end 2023 at 546.0' # 2 x 181 days, and the usual 184
    contains "$page" 'over the target of 500.0 is over 99%'
    contains "$page" 'Fire|181|0|181|'
    contains "$(labels year-to-date --with target=targets.csv records)" '|Outlook, 80% range|Expected|Target|'
}

@test "a doubt that could change the answer stands at the top, and a lesser one does not" {
    two_years >records
    printf '{"type":"finding","filter":"rel-x","kind":"%s","count":1,"message":"%s"}\n' \
        skipped 'rows were lost' no_history 'a lesser note' >>records
    page=$(rel-report --sections headline records | words)
    contains "$page" 'Check this first: rows were lost.'
    lacks "$page" 'a lesser note'
}

@test "the largest days open to their largest outages" {
    outages | rel-daily --keep --served 1000 2>/dev/null | rel-index --keep >records
    page=$(rel-report --sections largest-days records | words)
    contains "$page" '4 July 2023: SAIDI 120.0 from 2 outages'
    contains "$page" $'–|Wind|10:00|4.0|400|80.0|\n–|Tree|10:00|4.0|100|20.0|'
    outages | rel-daily --keep --served 1000 --exclude cause=Tree 2>/dev/null | rel-index --keep >records
    contains "$(rel-report records | words)" 'but the day counts 96,000'
}

@test "--sections and --brief choose the sections, and a PDF is refused with the way to one" {
    two_years >records
    same "$(rel-report --sections days,headline records | headings)" '2023 at a glance|Days and major events'
    same "$(rel-report --brief records | headings)" \
        '2023 at a glance|The year to date|What drove the change|Year by year'
    refuses 2 'must be areas, headline' rel-report --sections nothing records
    refuses 2 'print it to PDF' rel-report -o report.pdf records
    [[ ! -e report.pdf ]]
}

@test "storms, corrections and the reconciliation have their sections" {
    printf '%s\n' id,start,minutes,customers 'a,2024-03-01 10:00,120,100' 'b,2024-03-01 11:00,120,50' \
        'c,2024-03-02 10:00,1,7' 'd,2024-03-03 10:00,60,9' >export.csv
    printf 'id,action,reason\nd,exclude,<b>a test</b>\n' >corrections.csv
    rel-import --audit export.csv | rel-adjust --with adjustment=corrections.csv |
        rel-event --keep --every 1 --served 1000 | rel-daily --served 1000 | rel-index --keep >records
    page=$(rel-report records | words)
    contains "$page" '|2|150|18.0|150|'
    contains "$page" 'd|exclude|1|-540|&#60;b&#62;a test&#60;/b&#62;|'
    contains "$page" "export.csv|$(wc -c <export.csv)|$(sha256sum <export.csv | cut -c 1-64)"
    contains "$(rel-report --sections reconciliation records | words)" '|150|18,000|'
    contains "$(labels storms records)" '|1 March 2024|'
}

@test "a plan is drawn against its cost, and the network as a tree" {
    rel-network "$ROOT/examples/synthetic-feeder.dss" >network
    rel-upgrade --place fuse --count 1 --minimize saidi "$ROOT/examples/network/village.ndjson" >plan 2>/dev/null
    contains "$(labels upgrades plan)" '|As it is|'
    contains "$(labels tree plan)" '|Chosen site|'
    contains "$(labels tree network)" '|Worst zones|Breaker|Recloser|Fuse|'
    # The main line's 0.2 failures of 3 hours reach every customer.
    contains "$(rel-report network | words)" 'Relay.head|36.0|'
}

@test "survey methods get their own curves, and a plain total is not said to be of 365 days" {
    printf '{"type":"damage","sector":"Farm","method":"%s","minutes":60,"per_kw":%s}\n' wtp 1 wta 9 |
        rel-report >page
    contains "$(cat page)" 'Farm, wtp'
    contains "$(cat page)" 'Farm, wta'
    printf 'Year,SAIDI\n2024,1\n' >targets.csv
    rel-import "$ROOT/examples/synthetic-outages.csv" | rel-daily --served 48000 | rel-tag --value 20 |
        rel-comply --with target=targets.csv | rel-select --type verdict --where period=2024 |
        grep '"type":"verdict"' | rel-report >page
    contains "$(cat page)" 'The verdicts'
    lacks "$(cat page)" '365 normal days'
}
