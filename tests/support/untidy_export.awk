# A long synthetic export, in which about one row in fifteen has something odd about it.
# Usage: LC_ALL=C awk -v seed=N -v rows=N -v separator=, -v quoted=0|1 -v offset=Z -f untidy_export.awk
function below(limit) {
    seed = seed * 16807 % 2147483647
    return seed % limit
}

function any(choices, items) {
    return items[1 + below(split(choices, items, "|"))]
}

function stamp(day, second) {
    return sprintf("2024-%02d-%02d%s%02d:%02d:%02d%s", 1 + int(day / 28) % 12, 1 + day % 28,
        quoted ? " " : "T", int(second / 3600), int(second / 60) % 60, second % 60, offset)
}

function odd_text(long) {
    long = sprintf("%0150d", 7)
    return any("| |N/A|-|NULL|  padded  |a\\b|a\tb|S\343o|S\303\243o|\340\341\342|\200 5|\302\240x|" \
        "Cancelled|Planned work|\"a" separator "b\"|\"a\"\"b\"|\"a\nb\"|=\"007\"|\"|" long "|\351" long)
}

function odd_time(time) {
    return any("|N/A|9999-12-31T00:00:00|" substr(time, 1, 16) "|" substr(time, 1, 19) ".250" offset "|" \
        substr(time, 1, 19) "-00:00|" substr(time, 1, 14) "59:60" offset "|2024-03-10T02:30:00|" \
        "2024-11-03T01:30:00|2024-02-30T01:00:00|1999-01-01T00:00:00" offset "| " time)
}

function spoil(kind) {
    if (kind < 8) {
        cell[any("1|2|3|4|8|9")] = odd_text()
    } else if (kind < 12) {
        kind = 6 + below(2)
        cell[kind] = odd_time(cell[kind])
    } else if (kind < 15) {
        cell[5] = any("|0|007|12345678|1.5|-3|x| 4|\"1,250\"")
    } else if (kind == 15) {
        width = any("1|7|10")
    } else if (kind == 16) {
        cell[1] = any("Total|Region 1")
    } else {
        split(heading, cell, "|")
    }
}

function put_row(column, line, quote) {
    for (column = 1; column <= width; column++) {
        quote = quoted && !index(cell[column], "\"") ? "\"" : ""
        line = line (column > 1 ? separator : "") quote cell[column] quote
    }
    printf "%s%s", line, quoted ? "\r\n" : "\n"
}

BEGIN {
    heading = "Outage ID|Region|Status|Cause|Customers Out|Time Off|Time On|Remark|Kind"
    width = split(heading, cell, "|")
    put_row()
    for (row = 1; row <= rows; row++) {
        start = below(80000)
        width = split(10000 + row "|" any("North|Coast|S\343o Paulo") "|Closed|" \
            any("Tree|Wind|Equipment failure at a substation or on a line") "|" 1 + below(3000) "|" \
            stamp(int(row / 20), start) "|" stamp(int(row / 20), start + below(6000)) "|x|" \
            any("Forced|Forced|Agreed"), cell, "|")
        if (!below(15))
            spoil(below(18))
        if (cell[1] cell[2] cell[3] cell[4] cell[8] cell[9] !~ /^[^"]*"[^"]*$/ || !quoted)
            put_row()
    }
}
