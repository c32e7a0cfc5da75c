#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

VILLAGE=$ROOT/examples/network/village.ndjson
PRICES=$ROOT/examples/finland-prices.ndjson

# line [CHANGE]...: a feeder, with each jq expression applied to it. Breaker B, section one, 100
# customers of 200 kW at a; disconnector D (1 h), section two, 50 customers of 100 kW at b. The
# sections fail 0.2 and 0.5 times a year, for 4 hours.
line() {
    local changes
    changes=$(printf ' | (%s)' . "$@")
    jq -c "def at(\$id; f): if .id == \$id then f else . end; . $changes" <<'END'
{"type":"source","node":"s"}
{"type":"switch","id":"B","from":"s","to":"s1","kind":"breaker"}
{"type":"section","id":"one","from":"s1","to":"a","failures_per_year":0.2,"repair_h":4}
{"type":"load","id":"A","node":"a","customers":100,"kw":200}
{"type":"switch","id":"D","from":"a","to":"a1","kind":"disconnector","switch_h":1}
{"type":"section","id":"two","from":"a1","to":"b","km":5,"failures_per_km_year":0.1,"repair_h":4}
{"type":"load","id":"Z","node":"b","customers":50,"kw":100}
END
}

# tie ID FROM SUCCESS: from a node to a source of its own, closed in half an hour.
tie() {
    printf '{"type":"source","node":"%s"}\n' "$1"
    printf '{"type":"switch","id":"%s","from":"%s","to":"%s","kind":"disconnector",' "$1" "$2" "$1"
    printf '"open":true,"switch_h":0.5,"success":%s}\n' "$3"
}

# of TYPE ID EXPRESSION
of() {
    pick "$1" "select((.id // .zone) == \"$2\") | $3"
}

@test "RBTS Bus 2 and the textbook feeders have their published indices" {
    needs_data
    local count=0
    while IFS=, read -r network expected; do
        near "$(rel-feeder "$DATA/feeders/$network.ndjson" | pick forecast '.saifi, .saidi, .ens_kwh')" \
            "${expected//,/ }"
        count=$((count + 1))
    done < <(tail -n +2 "$DATA/feeders/expected.csv")
    ((count >= 13))
}

@test "RBTS Bus 2, case A, costs 418,318.11 a year at the Finnish prices" {
    needs_data
    near "$(rel-feeder "$PRICES" "$DATA/feeders/rbts2-a.ndjson" | pick forecast .cost)" 418318.11 1e-8
}

@test "random networks agree with a sum over every outcome of every device and tie" {
    python3 "$ROOT/tests/oracles/network.py" feeder 150
}

@test "a disconnector brings back those ahead of it" {
    # a: 0.2 x 4 + 0.5 x 1 = 1.3 h. b: 0.7 x 4 = 2.8 h. SAIDI = 60 (130 + 140) / 150.
    line | rel-feeder >out
    near "$(of load_result A '.interruptions_per_year, .minutes_per_year' <out)" '0.7 78'
    near "$(pick forecast '.saifi, .saidi, .caidi, .asai, .ens_kwh' <out)" \
        '0.7 108 154.2857142857 0.99979452055 540'
    same "$(pick forecast '.cost, .operator_cost' <out)" 'null null'
}

@test "a switch that is slower than the repair, or has no time, is of no use" {
    near "$(line 'at("D"; .switch_h = 5)' | rel-feeder | pick forecast .saidi)" 168
    near "$(line 'at("D"; del(.switch_h))' | rel-feeder | pick forecast .saidi)" 168
}

@test "a fuse that fails passes its share to the breaker" {
    # a: 0.2 + 0.1 x 0.5 interruptions, and 0.2 x 4 + 0.05 x 1 hours.
    near "$(line 'at("D"; .kind = "fuse" | .success = 0.9)' | rel-feeder |
        of load_result A '.interruptions_per_year, .minutes_per_year')" '0.25 51'
}

@test "two uncertain ties are two chances" {
    # After a fault of one, b is back in 1 h with the chance 1 - 0.4 x 0.5: 0.2 (0.8 + 0.2 x 4) + 2 h.
    near "$({ line && tie t b 0.6 && tie u a1 0.5; } | rel-feeder | of load_result Z .minutes_per_year)" \
        139.2
}

@test "supply that is back within --sustained is momentary" {
    line 'at("D"; .switch_h = 0.05)' >network
    near "$(rel-feeder "$PRICES" network | pick forecast '.saifi, .maifi, .cost_delayed')" \
        '0.3666666667 0.3333333333 110'
    near "$(rel-feeder --sustained 3 --inclusive network | pick forecast '.saifi, .maifi')" '0.7 0'
}

@test "equation 4.1: partial rates are weighted and summed" {
    # 5 km x (0.02 x 2 x 1.5 + 0.01 x 0.5 + 0.004) = 0.345; without km, a rate is the section's.
    line 'at("two"; del(.failures_per_km_year) + {wind_rate: 0.02, wind_weight: 2, wind_weight_2: 1.5,
          snow_rate: 0.01, snow_weight: 0.5, other_rate: 0.004})' \
        'at("one"; del(.failures_per_year) + {animal_rate: 0.03, animal_weight_3: 2})' | rel-feeder >out
    near "$(of section_result two .failures_per_year <out) $(of section_result one .failures_per_year <out)" \
        '0.345 0.06'
}

@test "equation 4.2: a zone's rate is the sum of its sections'" {
    # 0.5 + 0.1 failures; they cost 6,930 (below) and 200 x 12.1 + 100 x 111.1 = 13,530 each.
    echo '{"id":"tail","from":"b","to":"c","failures_per_year":0.1,"repair_h":10}' >extra
    near "$(line | rel-feeder "$PRICES" - extra | of zone_result D '.sections, .failures_per_year, .cost')" \
        '2 0.6 4818'
}

@test "equation 4.3: cost is rate x (a + b t) x demand, by load, section and network" {
    # A fault of one: 300 kW x (1.1 + 44) = 13,530. Of two: 200 x 12.1 + 100 x 45.1 = 6,930.
    line | rel-feeder "$PRICES" - >out
    near "$(pick section_result '.rank, .cost_per_failure, .cost' <out)" '1 6930 3465 2 13530 2706'
    near "$(pick load_result .cost <out) $(pick forecast .cost <out)" '3157 3014 6171'
}

@test "a damage function prices each length apart, by sector and on peak demand" {
    # 10 at 1 h and 70 at 4 h. a: 400 kW x (0.2 x 70 + 0.5 x 10). b: 50 customers x 0.7 x 8.
    printf '{"type":"damage",%s}\n' '"minutes":60,"per_kw":10' '"minutes":120,"per_kw":30' \
        '"sector":"farm","minutes":240,"per_customer":8' >damage
    line 'at("Z"; .sector = "farm")' >network
    refuses 1 'the load at node "a": the figures are per kW of peak demand' rel-feeder damage network
    near "$(rel-feeder --load-factor 0.5 damage network | pick load_result .cost)" '7600 280'
}

@test "temporary faults pass a fuse and reach all below the reclosing device" {
    line 'at("two"; .fast_per_km_year = 0.4 | .delayed_per_year = 1)' >network
    near "$(sed 's/disconnector/fuse/' network | rel-feeder "$PRICES" - |
        pick forecast '.maifi, .cost_fast, .cost_delayed')" '3 330 330'
    near "$(sed 's/disconnector/recloser/' network | rel-feeder | pick forecast .maifi)" 1
}

@test "planned work interrupts only those that switching beforehand cannot feed" {
    # Once a year for 3 h: everybody, or with a tie only a. 200 kW x (0.5 + 6.8 x 3) = 4,180.
    line 'at("one"; .planned_per_year = 1 | .planned_h = 3)' >network
    near "$(rel-feeder network | pick forecast '.saifi, .saifi_planned, .saidi_planned')" '1.7 1 180'
    near "$(tie t b 1 | rel-feeder "$PRICES" network - | pick forecast '.saidi_planned, .cost_planned')" \
        '120 4180'
}

@test "the operator pays for repairs and lost sales" {
    line 'at("one"; .repair_cost = 1000)' >network
    warns no_repair_cost '"two"' rel-feeder --sales-per-kwh 0.05 network
    near "$(pick forecast '.repair_cost, .lost_sales, .operator_cost' <<<"$output")" '200 27 227'
}

@test "--name marks every result, and --worst keeps the head of each list" {
    rel-feeder --name now --worst 1 "$VILLAGE" >out
    same "$(jq -r '.type + ":" + .name' out | xargs)" \
        'forecast:now load_result:now zone_result:now section_result:now'
    same "$(pick section_result .id <out)" forest
}

@test "energy needs every load's demand, which annual energy or an option may give" {
    line 'at("Z"; del(.kw))' >network
    warns no_demand 'at node "b"' rel-feeder network
    same "$(pick forecast .ens_kwh <<<"$output")" null
    refuses 1 'the load at node "b": no demand to price' rel-feeder "$PRICES" network
    near "$(rel-feeder --kw-per-customer 2 network | pick forecast .ens_kwh)" 540
    near "$(line 'at("Z"; del(.kw) | .mwh = 876)' | rel-feeder | pick forecast .ens_kwh)" 540
}

@test "a missing price is an error that names the load" {
    head -n 1 "$PRICES" >some
    refuses 1 'the load at node "farms": no price for kind fast' rel-feeder some "$VILLAGE"
    refuses 1 '--model needs price or damage records' rel-feeder --model ens "$VILLAGE"
}

@test "a loop, joined sources and an unfed load are errors that name them" {
    echo '{"type":"switch","id":"back","from":"b","to":"s1","kind":"fuse"}' >loop
    refuses 1 'switch "back", from "b" to "s1", closes a loop by way of "D";' rel-feeder <(line) loop
    refuses 1 'switch "T1", from "lake" to "neighbour", joins the sources "busbar" and "neighbour" by way of "CB1", "R1", "D1";' \
        rel-feeder <(sed 's/"open":true,//' "$VILLAGE")
    refuses 1 'no switch parts the sources "a1" and "b"' rel-feeder <(line && printf '{"type":"source","node":"%s"}\n' a1 b)
    refuses 1 'the load at node "b" is unfed' rel-feeder <(line 'at("D"; .open = true)')
    refuses 1 'no source' rel-feeder <(line 'select(.type != "source")')
    refuses 1 'no customers' rel-feeder <(line 'select(.type != "load")')
    refuses 1 'section "two" is defined twice' rel-feeder <(line 'at("two"; ., .)')
}

@test "a rate or time that is missing or ambiguous is an error that names the section" {
    refuses 1 '"one" has no failure rate' rel-feeder <(line 'del(.failures_per_year)')
    refuses 1 '"two" has failures_per_km_year but no km' rel-feeder <(line 'del(.km)')
    refuses 1 '"one" can fail but has no repair_h' rel-feeder <(line 'del(.repair_h)')
    refuses 1 '"two" has failures_per_year 1, but' rel-feeder <(line 'at("two"; .failures_per_year = 1)')
    refuses 1 'its partial rates come to 5' rel-feeder <(line 'at("two"; .wind_rate = 1)')
    refuses 1 'but no planned_h' rel-feeder <(line 'at("two"; .planned_per_year = 1)')
    refuses 2 '--fast-dead-time must be within' rel-feeder --fast-dead-time 3 "$VILLAGE"
}

@test "an unprotected section, a stray node and rates beyond belief draw warnings" {
    warns unprotected 'section "one"' rel-feeder <(line 'at("B"; .kind = "disconnector")')
    near "$(pick forecast .saidi <<<"$output")" 108
    same "$(line 'at("B"; .kind = "disconnector" | .switch_h = 1)' 'at("D"; .kind = "fuse")' \
        'at("one"; .failures_per_year = 0)' | rel-feeder 2>&1 >/dev/null)" ''
    warns unfed_node 'node "bb"' rel-feeder <(line && tie t bb 1)
    warns long_unavailability 'check the units' rel-feeder <(line 'at("two"; .km = 5000)')
}

@test "columns that did not reach their fields draw warnings" {
    warns no_switching 'no switch has a switch_h' rel-feeder <(line 'del(.switch_h)')
    printf '%s\n' 'id,from,to,Wind rate,Tree rate,repair_h' tail,b,c,0.1,0.2,3 |
        rel-import --type section >extra
    warns unused_rate 'is not used; the partial rates are' rel-feeder <(line) extra
}

@test "every table may come from a spreadsheet, partial rates too" {
    printf '%s\n' Node s >source.csv
    printf '%s\n' 'Name;From node;To node;Type;Normally open;Switching time (h)' 'B;s;s1;Breaker;no;' \
        'D;a;a1;Disconnector;no;1,0' >switch.csv
    printf '%s\n' 'Section,From,To,Length (km),Failures per year,Wind rate,Wind weight,Wind weight 2,Repair time (h)' \
        one,s1,a,,0.2,,,,4 two,a1,b,5,,0.025,2,2,4 >section.csv
    printf '%s\n' 'Node,Customers,Average kW' a,100,200 b,50,100 >load.csv
    for type in source switch section load; do rel-import --type $type $type.csv; done >network
    near "$(rel-feeder network | pick forecast '.saifi, .saidi, .ens_kwh')" '0.7 108 540'
}

@test "one feeder of 30,000 sections in a row has its closed form" {
    # A fault of section k of n has k - 1 loads out for 1 h and the rest for 3 h: 2 + 1/n h on average.
    line 'select(.type == "source" or .id == "B")' | sed s/s1/n0/ >network
    awk 'BEGIN { for (k = 1; k <= 30000; k++) {
        printf "{\"type\":\"switch\",\"id\":%d,\"from\":\"n%d\",\"to\":\"m%d\",", k, k - 1, k
        printf "\"kind\":\"disconnector\",\"switch_h\":1}\n"
        printf "{\"id\":%d,\"from\":\"m%d\",\"to\":\"n%d\",", k, k, k
        printf "\"failures_per_year\":0.0001,\"repair_h\":3}\n"
        printf "{\"type\":\"load\",\"node\":\"n%d\",\"customers\":1}\n", k } }' >>network
    rel-feeder network | grep -v -e section_result -e zone_result >out
    near "$(pick forecast '.saifi, .saidi' <out)" '3 360.006'
    near "$(pick load_result 'select(.node == "n100").minutes_per_year' <out)" 181.2
}

@test "random networks with loops and branches in parallel agree with that sum too" {
    python3 "$ROOT/tests/oracles/network.py" loops 100
}

@test "random networks with a limited tie agree with a literal reading of the rule" {
    python3 "$ROOT/tests/oracles/network.py" capacity 150
}

@test "branches in parallel act as one section whose rates add, with a fuse on each or not" {
    # Each phase has a third of two's 0.5 failures. With fuses, a has 0.2 x 4 h and b 0.7 x 4 h.
    line 'at("two"; .km /= 3 | .id += ("a", "b", "c"))' >phases
    near "$(rel-feeder phases | pick forecast '.saifi, .saidi')" '0.7 108'
    jq -c 'select(.id != "D") | if .km then .from = "a" | .from_switch = "fuse" else . end' phases >fused
    near "$(rel-feeder fused 2>said | pick forecast '.saifi, .saidi')" '0.3666666667 88'
    same "$(cat said)" ''
    warns parallel_devices 'section "twoa" and those in parallel' \
        rel-feeder <(jq -c 'if .id == "twob" then del(.from_switch) else . end' fused)
    near "$(pick forecast '.saifi, .saidi' <<<"$output")" '0.3666666667 88'
}

@test "a table of sections may put devices on their ends, and leave out the ids" {
    { line 'select(.type == "source" or .type == "load")' &&
        table section from,to,from_switch,to_switch,switch_h,failures_per_year,repair_h,feeder \
            s,a,breaker,,,0.2,4,North b,a,,disconnector,1,0.5,4,North; } >network
    rel-feeder network >out 2>said
    near "$(pick forecast '.saifi, .saidi, .ens_kwh' <out)" '0.7 108 540'
    same "$(pick section_result '.id, .zone, .feeder' <out)" 'b-a b-a/to North s-a s-a/from North'
    same "$(cat said)" ''
    warns repeated_ends 'section "b-a#2"' rel-feeder network <(tail -n 1 network)
}

# ladder CAPACITY: a fault of 4 h once a year ahead of three zones of 10 customers, whose peaks
# are 300, 200 and 100 kW. A tie of that capacity is at the last.
ladder() {
    echo '{"type":"source","node":"s"}'
    table section from,to,from_switch,switch_h,failures_per_year,repair_h \
        s,h,breaker,1,1,4 h,a,disconnector,1,0, a,b,disconnector,1,0, b,c,disconnector,1,0,
    table load node,customers,kw,peak_kw a,10,1,300 b,10,1,200 c,10,100,
    tie t c 1 | jq -c "if .open then .capacity_kw = $1 else . end"
}

@test "a tie picks up the nearest zones while their peak, or else average, demand fits" {
    local capacity
    for capacity in 99 100 299 300 599 600; do ladder $capacity | rel-feeder; done >out
    near "$(pick forecast .saidi <out)" '240 180 180 120 120 60'
    refuses 1 'the load at node "c" is not known' rel-feeder <(ladder 5 | sed 's/,"kw":100//')
}

@test "two limited ties share the zones, and a tie carries what a further one takes" {
    tie u a 1 | jq -c 'if .open then .capacity_kw = 300 else . end' >second
    near "$(ladder 300 | rel-feeder - second | pick forecast .saidi)" 60
    # x and its 50 kW hang on h, and are reached only from c.
    { table section from,to,from_switch,switch_h,failures_per_year h,x,disconnector,1,0 &&
        table load node,customers,kw x,10,50 &&
        table switch from,to,kind,open,switch_h,capacity_kw c,x,disconnector,yes,1,80; } >beyond
    near "$(ladder 350 | rel-feeder - beyond | pick forecast .saidi)" 105
    near "$(ladder 349 | rel-feeder - beyond | pick forecast .saidi)" 150
}

@test "a field without effect, and a disconnector without a time among others, draw warnings" {
    warns unused_field 'success has no effect on a disconnector' rel-feeder <(line 'at("D"; .success = 0.9)')
    warns unused_field 'capacity_kw has no effect' rel-feeder <(line 'at("D"; .capacity_kw = 9)')
    warns unused_field 'switch_h has no effect on a section' rel-feeder <(line 'at("one"; .switch_h = 1)')
    warns unused_field 'open has no effect on a section' rel-feeder <(line 'at("one"; .open = true)')
    warns unused_field 'repair_h has no effect on a switch' rel-feeder <(line 'at("D"; .repair_h = 2)')
    warns unused_field 'planned_h has no effect' rel-feeder <(line 'at("one"; .planned_h = 2)')
    warns unused_field 'a weight has no effect' rel-feeder <(line 'at("one"; .wind_weight = 2)')
    warns idle_switch 'switch "D" has no switch_h' rel-feeder <(line 'at("D"; del(.switch_h))' && tie t b 1)
    same "$(line 'at("one"; .open = false | .customers = 0)' | rel-feeder 2>&1 >/dev/null)" ''
}
