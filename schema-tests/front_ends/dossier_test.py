#!/usr/bin/env python3
"""What a dossier shows, and what it keeps to itself."""

import html.parser
import io
import unittest
import urllib.parse
import zipfile

from harness import RepositoryTest

PUMPS = """effective 2020-01-01
type Seal { }
type Motor { catalogue cost: number EUR = 4711 }
type Pump {
  part motor: Motor
  uses 2 Seal
  customer: text?
  derived price: number EUR
  price := 2 * motor.cost
  rule affordable: price < 10000
}
"""
MARKUP = '<img src=x onerror="alert(1)"> & co'


class Page(html.parser.HTMLParser):
    """The tags, the links and the rows of each section."""

    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.sections, self.rows = set(), [], {}, []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("href", "src")]
        if tag == "tr":
            self.rows.append(["marked"] if attributes else [])

    def handle_data(self, text):
        if self.lasttag == "h2" and text.strip():
            self.rows = self.sections[text] = []
        elif self.lasttag in ("td", "a", "small") and text.strip():
            self.rows[-1].append(text)


class DossierTest(RepositoryTest):
    def setUp(self):
        super().setUp()
        self.apply(PUMPS)
        self.attach("Pump", "drawing.dxf", "A", "2020-02-01")
        self.protean("instantiate", "Pump", "--as", "P/1", "--serial", "motor=M-1", "--lot", "Seal=L7",
                     "--at", "2020-03-01")
        self.attach("M-1", "test: #1.txt", "passed", "2020-03-01")
        self.protean("service", "P/1", "--replace", "motor=Motor", "--serial", "motor=M-2",
                     "--at", "2021-01-01", "-m", MARKUP, "--author", "kim")
        self.protean("edit", "P/1", f"customer={MARKUP}", "--at", "2021-02-01")

    def attach(self, owner, name, text, date):
        (self.folder / "file").write_text(text)
        self.protean("attach", owner, "file", "--as", name, "--at", date)

    def dossier(self, *flags):
        self.protean("dossier", "P/1", "-o", "dossier.html", *flags)
        return (self.folder / "dossier.html").read_text()

    def test_it_shows_the_unit_as_built_and_as_maintained(self):
        text = self.dossier()
        sections = Page(text).sections
        self.assertEqual(sections["Parts as built"][1:],
                         [["marked", "Motor", "motor", "1", "M-1"], ["Seal", "2", "L7"]])
        self.assertEqual(sections["Parts as maintained"][1], ["marked", "Motor", "motor", "1", "M-2"])
        service = next(row for row in sections["Service record"] if row[:1] == ["2021-01-01"])
        self.assertEqual(service[2:4], [MARKUP, "kim"])
        self.assertIn(self.json_of("verify")["hash"], text)
        self.assertNotIn("M-2", self.dossier("--at", "2020-12-31"))

    def test_users_text_stays_text(self):
        page = Page(self.dossier())
        self.assertIn(["marked", "customer", "–", MARKUP], page.sections["Characteristics"])
        self.assertEqual((page.tags & {"img", "script", "link"}, page.links), (set(), []))

    def test_costs_appear_only_when_named(self):
        self.protean("move", "P/1", "--to-root", "--at", "2021-03-01")
        self.assertNotRegex(self.dossier(), r"\b(4711|9422)\b")
        self.assertRegex(self.dossier("--column", "cost"), r"\b4711 EUR")
        self.assertNotRegex(self.dossier("--column", "cost"), r"\b9422\b")

    def test_a_retired_unit_keeps_its_dossier(self):
        self.protean("retire", "P/1", "--at", "2022-01-01", "-m", "Scrapped after a flood")
        self.assertEqual(Page(self.dossier()).sections["Service record"][-1][:3],
                         ["2022-01-01", "Retired", "Scrapped after a flood"])

    def test_a_zip_holds_the_documents_that_its_page_links_to(self):
        self.attach("Pump", "drawing.dxf", "B", "2020-06-01")
        response = self.serve().get("/objects/P%2F1/dossier?format=zip")
        self.assertIn('attachment; filename="P_1-dossier.zip"', response.headers["Content-Disposition"])
        archive = zipfile.ZipFile(io.BytesIO(response.body))
        links = Page(archive.read("dossier.html").decode()).links
        self.assertEqual({link: archive.read(urllib.parse.unquote(link)) for link in links},
                         {"documents/Pump/drawing.dxf": b"A", "documents/M-1/test%5F%20%231.txt": b"passed"})


if __name__ == "__main__":
    unittest.main()
