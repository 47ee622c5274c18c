#!/usr/bin/env python3
"""What narrow tokens may write, and who may sign for a party."""

import json
import unittest

from harness import RepositoryTest

PUMPS = """effective 2020-01-01
type Motor { }
type Pump { part motor: Motor; flow: integer = 5; note: text? }
type Skid { approvals sales, quality }
configuration skid of Skid { }
"""
RIGHTS = ["products", "orders", "units", "back-date"]
# Each write, and the rights that it needs.
WRITES = [
    (["edit", "Pump", "flow=6"], ["products"]),
    (["edit", "Pump", "flow=6", "--at", "2099-01-01"], ["products"]),
    (["edit", "Pump", "flow=6", "--at", "2022-01-01"], ["products", "back-date"]),
    (["attach", "Pump", "model.pdm"], ["products"]),
    (["promote", "order"], ["products"]),
    (["edit", "order", "size=50"], ["orders"]),
    (["new", "another", "--of", "Bike"], ["orders"]),
    (["instantiate", "Pump", "--as", "P-2"], ["units"]),
    (["service", "P-1", "--replace", "motor=Motor", "--at", "2022-01-01"], ["units"]),
    (["service", "P-1", "--correct", "--at", "2021-06-01"], ["units", "back-date"]),
    (["instantiate", "order", "--as", "B-1"], ["units"]),
    (["retire", "P-1"], ["units"]),
    (["rename", "Pump", "Pump2"], ["products", "back-date"]),
    (["change", "open", "ECO-2"], ["products"]),
    (["edit", "Pump", "flow=7", "--change", "ECO-1"], ["products"]),
    (["campaign", "open", "SB-1", "--part", "Motor"], ["units"]),
    (["import", "services.csv"], ["units"]),
    (["import", "units.csv"], ["units", "back-date"]),
]


class RightsTest(RepositoryTest):
    def setUp(self):
        super().setUp()
        self.apply(PUMPS)
        self.protean("instantiate", "Pump", "--as", "P-1", "--at", "2021-01-01")
        self.protean("service", "P-1", "--event", "inspection", "--at", "2021-06-01")
        self.protean("change", "open", "ECO-1")
        self.url = self.serve().url

    def editor(self, owner, *flags):
        """Returns a function that runs commands with a new token."""
        secret = self.protean("token", "add", owner, "--role", "editor", *flags).strip()
        return lambda *words: self.run_protean(*words, PROTEAN_REPO=self.url, PROTEAN_TOKEN=secret)

    def assert_allowed(self, done):
        self.assertEqual(done.returncode, 0, done.stderr)

    def assert_refused(self, done, text):
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn(text, done.stderr)

    def test_each_write_needs_its_rights_and_no_others(self):
        (self.folder / "units.csv").write_text("Serial,Type,Built\nP-9,Pump,2021-01-04\n")
        (self.folder / "services.csv").write_text("Unit,Date,Position,New part\nP-1,2022-01-04,motor,Motor\n")
        lacking = {right: self.editor("narrow", "--may", ",".join(set(RIGHTS) - {right})) for right in RIGHTS}
        full = self.editor("full")
        for words, needed in WRITES:
            with self.subTest(words):
                self.assert_allowed(full(*words, "--dry-run"))
                for right, run in lacking.items():
                    if right in needed:
                        self.assert_refused(run(*words), f"needs the right {right}")
                    else:
                        self.assert_allowed(run(*words, "--dry-run"))

    def test_versions_that_only_follow_need_no_right(self):
        self.protean("policy", "--conformance", "strong")
        done = self.editor("designer", "--may", "products")("edit", "Pump", "flow=6", "--format", "json")
        self.assertIn("P-1", [version["object"] for version in json.loads(done.stdout)["versions"]])

    def test_once_a_token_holds_a_party_only_its_holders_sign(self):
        anyone, technician = self.editor("anyone"), self.editor("technician", "--may", "units")
        inspector = self.editor("inspector", "--may", "none", "--party", "quality")
        for run in anyone, self.editor("inspector"), self.run_protean:
            self.assert_refused(run("approve", "skid", "--party", "quality"), "needs the party quality")
        self.assert_refused(technician("approve", "skid", "--party", "sales"), "needs the right orders")
        self.assert_allowed(inspector("approve", "skid", "--party", "quality"))
        self.assert_allowed(anyone("approve", "skid", "--party", "sales"))
        approvals = self.json_of("show", "skid")["approvals"]
        self.assertEqual([(given["party"], given["author"]) for given in approvals],
                         [("quality", "inspector"), ("sales", "anyone")])

    def test_a_change_is_signed_by_the_holders_and_released_within_the_rights(self):
        self.protean("policy", "--reviewers", "quality")
        designer = self.editor("designer", "--may", "products")
        inspector = self.editor("inspector", "--may", "none", "--party", "quality")
        self.assert_allowed(designer("change", "plan", "ECO-1", "--at", "2022-01-01"))
        self.assert_allowed(designer("attach", "Pump", "model.pdm", "--change", "ECO-1"))
        self.assertEqual(self.json_of("documents", "Pump"), [])
        self.assertEqual(self.protean("documents", "Pump", "--get", "model.pdm", "--change", "ECO-1"), PUMPS)
        other = self.editor("other")
        self.assert_refused(other("change", "approve", "ECO-1", "--party", "quality"), "the party")
        self.assert_allowed(inspector("change", "approve", "ECO-1", "--party", "quality"))
        self.assert_refused(inspector("change", "release", "ECO-1"), "needs the right products")
        self.assert_refused(designer("change", "release", "ECO-1"), "needs the right back-date")
        manager = self.editor("manager", "--may", "products,back-date")
        self.assert_allowed(manager("change", "release", "ECO-1"))
        self.assertEqual(self.protean("documents", "Pump", "--get", "model.pdm"), PUMPS)

    def test_tokens_say_what_they_may(self):
        self.editor("desk", "--may", "units,orders", "--party", "sales")
        self.editor("full")
        self.assertEqual([(token["may"], token["parties"]) for token in self.json_of("token", "list")],
                         [(["orders", "units"], ["sales"]), (RIGHTS, [])])
        # A program that knows no rights looks under this key, and must not find the narrow token.
        stored = json.loads((self.folder / ".protean/tokens.json").read_text())
        self.assertEqual(["sha256" in token for token in stored], [False, True])
        self.assertIn("did you mean units", self.run_protean("token", "add", "x", "--role", "editor", "--may",
                                                             "unit").stderr)
        self.assertIn("--role editor", self.run_protean("token", "add", "x", "--may", "units").stderr)


if __name__ == "__main__":
    unittest.main()
