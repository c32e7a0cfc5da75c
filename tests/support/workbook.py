"""Usage: workbook.py [--1904] [--inline] NAME=FILE... >book.xlsx

Writes each file of tab-separated cells as a sheet. Numbers become numbers, "@45413.5" a number
that is shown as a time, and "=A1" a formula that was never calculated. A NAME that starts with a
dot is hidden.
"""

import io
import re
import sys
import zipfile
from xml.sax.saxutils import escape

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
texts = []


def cell(reference, text):
    if re.fullmatch(r"@?-?[0-9.]+", text):
        return f'<c r="{reference}" s="{int(text[0] == "@")}"><v>{text.lstrip("@")}</v></c>'
    if text.startswith("="):
        return f'<c r="{reference}"><f>{text[1:]}</f><v></v></c>'
    runs = "".join(f"<r><t>{escape(part)}</t></r>" for part in (text[:2], text[2:]))
    if "--inline" in sys.argv:
        return f'<c r="{reference}" t="inlineStr"><is>{runs}</is></c>'
    texts.append(f"<si>{runs}<rPh><t>reading</t></rPh></si>")
    return f'<c r="{reference}" t="s"><v>{len(texts) - 1}</v></c>'


def sheet(path):
    rows = ""
    with open(path, encoding="utf-8") as file:
        for number, line in enumerate(file.read().splitlines(), 1):
            cells = [cell(f"{chr(65 + i)}{number}", text) for i, text in enumerate(line.split("\t")) if text]
            rows += f'<row r="{number}">{"".join(cells)}</row>' if cells else ""
    return f"<worksheet {MAIN}><sheetData>{rows}</sheetData></worksheet>"


def relations(pairs):
    return "<Relationships>%s</Relationships>" % "".join(
        f'<Relationship Id="r{i}" Type="{RELATIONS}/{kind}" Target="{target}"/>' for i, (kind, target) in enumerate(pairs)
    )


def main():
    sheets = [argument.split("=") for argument in sys.argv[1:] if "=" in argument]
    listed = "".join(
        f'<sheet name="{name}" state="{"hidden" if name[0] == "." else "visible"}" r:id="r{i}"/>'
        for i, (name, _) in enumerate(sheets)
    )
    parts = {f"xl/worksheets/{i}.xml": sheet(path) for i, (_, path) in enumerate(sheets)}
    parts["xl/_rels/workbook.xml.rels"] = relations(
        [("worksheet", f"worksheets/{i}.xml") for i in range(len(sheets))]
        + [("styles", "styles.xml"), ("sharedStrings", "/xl/sharedStrings.xml")]
    )
    parts["_rels/.rels"] = relations([("officeDocument", "xl/workbook.xml")])
    parts["xl/workbook.xml"] = (
        f'<workbook {MAIN} xmlns:r="{RELATIONS}"><workbookPr date1904="{int("--1904" in sys.argv)}"/>'
        f"<sheets>{listed}</sheets></workbook>"
    )
    parts["xl/styles.xml"] = (
        f'<styleSheet {MAIN}><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;hrs&quot;"/>'
        '<numFmt numFmtId="165" formatCode="[h]:mm"/></numFmts><cellStyleXfs><xf numFmtId="22"/></cellStyleXfs>'
        '<cellXfs><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>'
    )
    parts["xl/sharedStrings.xml"] = f"<sst {MAIN}>{''.join(texts)}</sst>"
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as book:
        for name, content in parts.items():
            book.writestr(name, content)
    sys.stdout.buffer.write(packed.getvalue())


main()
