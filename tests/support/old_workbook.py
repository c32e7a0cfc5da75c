"""Usage: old_workbook.py records|random|sheets >book.xls
       old_workbook.py cells book.xls

Writes a synthetic .xls workbook, or prints the cells of one as xlrd reads them: a JSON array for
each row, from the fourth column on. `records` is put together by hand, with what xlwt cannot write.
"""

import datetime
import io
import json
import random
import struct
import sys

import xlrd
import xlwt

HEADING = ["start", "minutes", "customers"]


def record(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def text(string, count="<H"):
    wide = string.encode("utf-16-le")
    return struct.pack(count, len(wide) // 2) + b"\1" + wide


def begin(kind):
    return record(0x809, struct.pack("<HHHHII", 0x600, kind, 0, 1997, 0, 6))


def records():
    def cell(kind, row, column, body):
        return record(kind, struct.pack("<HHH", row, column, 0) + body)

    def formula(column, value):
        return cell(0x06, 1, column, value + struct.pack("<HIH", 0, 0, 3) + b"\x1e\1\0")

    sheet = begin(0x10) + cell(0x204, 1, 0, text("2024-05-13 10:00"))
    integers = b"".join(struct.pack("<Hi", 0, rk) for rk in (90 << 2 | 2, 5 << 2 | 2, -1234 << 2 | 3, 0x3FF80000))
    sheet += record(0xBD, struct.pack("<HH", 1, 1) + integers + struct.pack("<H", 4))
    sheet += formula(5, struct.pack("<d", 34 / 24))
    sheet += formula(6, b"\0\0\0\0\0\0\xff\xff") + record(0x207, text("Träd"))
    sheet += formula(7, b"\1\0\1\0\0\0\xff\xff") + formula(8, b"\2\0\x07\0\0\0\xff\xff")
    sheet += cell(0x205, 1, 9, b"\x17\1") + cell(0xFD, 1, 10, struct.pack("<I", 0)) + cell(0xFD, 1, 11, struct.pack("<I", 1))
    sheet += begin(0x20) + cell(0x203, 1, 2, struct.pack("<d", 999)) + record(0x0A)  # a chart
    for column, name in enumerate(HEADING + [f"c{i}" for i in range(9)]):  # out of order
        sheet += cell(0x204, 0, column, text(name))
    # The first text has a run of formatting, and changes its width where it is continued.
    texts = record(0xFC, struct.pack("<IIHBH", 2, 2, 6, 8, 1) + b"Sto")
    texts += record(0x3C, b"\1" + "rmΩ".encode("utf-16-le") + bytes(4) + text("last 🌳"))
    head = begin(5) + record(0x42, struct.pack("<H", 1200)) + record(0xE0, bytes(20))
    name = b"\0\0" + text("S", "<B")
    start = len(head) + 8 + len(name) + len(texts) + 4
    return head + record(0x85, struct.pack("<I", start) + name) + texts + record(0x0A) + sheet + record(0x0A)


def random_cells(book):
    chance = random.Random(1)
    sheet = book.add_sheet("Outages")
    for column, name in enumerate(HEADING + [f"c{i}" for i in range(5)]):
        sheet.write(0, column, name)
    for row in range(1, 1500):
        values = ["2024-05-13 10:00", 9, 5, chance.randint(-(2**31), 2**31), chance.randint(-9999, 9999) / 100]
        values += [chance.uniform(-1, 1) * 10 ** chance.randint(-9, 9)]
        values += ["x" + "".join(chance.choices(letters, k=chance.randint(1, 90))) for letters in ("abé", "aЖ€")]
        for column, value in enumerate(values):
            sheet.write(row, column, value)


def sheets(book):
    book.dates_1904 = True
    dated, elapsed = (xlwt.easyxf(num_format_str=code) for code in ("yyyy-mm-dd hh:mm", "[h]:mm"))
    for name in "May", "Old":
        sheet = book.add_sheet(name)
        sheet.visibility = int(name == "Old")
        for column, heading in enumerate(HEADING + ["cause"]):
            sheet.write(0, column, heading)
        for row in 1, 2:
            sheet.write(row, 0, datetime.datetime(2024, 5, 12 + row, 10), dated)
            sheet.write(row, 1, 34 / 24, elapsed)
            sheet.write(row, 2, 5 * row)
        sheet.write_merge(1, 2, 3, 3, "Wind")


def shown(cell):
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code[cell.value]
    return ["false", "true"][cell.value] if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


if sys.argv[1] == "cells":
    for cells in list(xlrd.open_workbook(sys.argv[2], logfile=sys.stderr).sheet_by_index(0).get_rows())[1:]:
        print(json.dumps([shown(cell) for cell in cells[3:]]))
elif sys.argv[1] == "records":
    sys.stdout.buffer.write(records())
else:
    workbook, out = xlwt.Workbook(), io.BytesIO()
    {"random": random_cells, "sheets": sheets}[sys.argv[1]](workbook)
    workbook.save(out)
    sys.stdout.buffer.write(out.getvalue())
