#!/usr/bin/env python3
"""Write an xlsx file from a sketch on standard input, without Protean's own writer.

usage: workbook.py FILE.xlsx

  = NAME        starts a sheet
  ! merge A2:A3 merges cells; `! above` puts summary rows above their groups
  > a|b|c       a row, grouped as deep as it has `>` signs after the first

A cell is a text, a number, `12@FORMAT`, or `=FORMULA@SAVED VALUE`.
"""

import dataclasses
import re
import sys
import zipfile
from xml.sax.saxutils import escape, quoteattr

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = 'xmlns="http://schemas.openxmlformats.org/package/2006/relationships"'


@dataclasses.dataclass
class Sheet:
    name: str
    rows: list[str] = dataclasses.field(default_factory=list)
    merges: str = ""
    properties: str = ""


def cell(text: str, at: str, formats: list[str]) -> str:
    value, _, after = text.partition("@")
    if value.startswith("="):
        return f'<c r="{at}"><f>{escape(value[1:])}</f><v>{after}</v></c>'
    if not re.fullmatch(r"-?\d+(\.\d+)?", value):
        return f'<c r="{at}" t="inlineStr"><is><t>{escape(text)}</t></is></c>' if text else ""
    formats.append(after or "General")
    return f'<c r="{at}" s="{len(formats) - 1}"><v>{value}</v></c>'


def read(lines: list[str], formats: list[str]) -> list[Sheet]:
    sheets: list[Sheet] = []
    for line in lines:
        sign, _, rest = line.partition(" ")
        if sign == "=":
            sheets.append(Sheet(rest))
        elif rest == "above":
            sheets[-1].properties = '<sheetPr><outlinePr summaryBelow="0"/></sheetPr>'
        elif sign == "!":
            sheets[-1].merges += f'<mergeCell ref="{rest.removeprefix("merge ")}"/>'
        else:
            number = len(sheets[-1].rows) + 1
            cells = (cell(text, f"{chr(65 + i)}{number}", formats) for i, text in enumerate(rest.split("|")))
            sheets[-1].rows.append(f'<row r="{number}" outlineLevel="{len(sign) - 1}">{"".join(cells)}</row>')
    return sheets


def relationships(targets: list[tuple[str, str]]) -> str:
    links = (f'<Relationship Id="r{i}" Type="{OFFICE}/{kind}" Target="{target}"/>'
             for i, (kind, target) in enumerate(targets))
    return f'<Relationships {PACKAGE}>{"".join(links)}</Relationships>'


def write(path: str, sheets: list[Sheet], formats: list[str]) -> None:
    codes = "".join(f'<numFmt numFmtId="{164 + i}" formatCode={quoteattr(code)}/>'
                    for i, code in enumerate(formats))
    styles = "".join(f'<xf numFmtId="{164 + i}"/>' for i in range(len(formats)))
    tabs = "".join(f'<sheet name={quoteattr(sheet.name)} sheetId="{i + 1}" r:id="r{i}"/>'
                   for i, sheet in enumerate(sheets))
    # Targets are URLs, and need not be in their shortest form.
    targets = [("worksheet", f"../xl/./sheet%20{i}.xml") for i in range(len(sheets))]
    with zipfile.ZipFile(path, "w") as book:
        book.writestr("_rels/.rels", relationships([("officeDocument", "./xl/workbook.xml")]))
        book.writestr("xl/_rels/workbook.xml.rels", relationships([*targets, ("styles", "/xl/styles.xml")]))
        book.writestr("xl/workbook.xml", f'<workbook {MAIN} xmlns:r="{OFFICE}"><sheets>{tabs}</sheets>'
                                         '<calcPr fullCalcOnLoad="1"/></workbook>')
        book.writestr("xl/styles.xml", f"<styleSheet {MAIN}><numFmts>{codes}</numFmts>"
                                       f"<cellXfs>{styles}</cellXfs></styleSheet>")
        for i, sheet in enumerate(sheets):
            book.writestr(f"xl/sheet {i}.xml", f'<worksheet {MAIN}>{sheet.properties}<sheetData>'
                                               f'{"".join(sheet.rows)}</sheetData>'
                                               f"<mergeCells>{sheet.merges}</mergeCells></worksheet>")


if __name__ == "__main__":
    number_formats = ["General"]
    write(sys.argv[1], read(sys.stdin.read().splitlines(), number_formats), number_formats)
