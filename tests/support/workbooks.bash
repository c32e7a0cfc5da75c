# shellcheck shell=bash
# Workbooks for the tests of rel-import.

# sheet FILE ROW...: cells have bars between them.
sheet() {
    local file=$1
    shift
    printf '%s\n' "$@" | tr '|' '\t' >"$file"
}

workbook() {
    python3 "$ROOT/tests/support/workbook.py" "$@"
}

# Debian's own Python is the one that has xlrd and xlwt.
old_workbook() {
    /usr/bin/python3 "$ROOT/tests/support/old_workbook.py" "$@"
}

# edit ARCHIVE MEMBER [OLD NEW]...
edit() {
    python3 - "$@" <<'END'
import sys, zipfile
path, member, *texts = sys.argv[1:]
with zipfile.ZipFile(path) as archive:
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
for old, new in zip(texts[::2], texts[1::2]):
    assert old in parts[member], old
    parts[member] = parts[member].replace(old, new)
with zipfile.ZipFile(path, "w") as archive:
    for name, content in parts.items():
        archive.writestr(name, content)
END
}

# merge WORKBOOK RANGE...: in its first sheet.
merge() {
    edit "$1" xl/worksheets/0.xml '</sheetData>' "</sheetData><mergeCells>$(printf '<mergeCell ref="%s"/>' "${@:2}")</mergeCells>"
}
