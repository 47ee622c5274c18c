#!/usr/bin/env python3
"""Changes through a server, which keeps previews between requests."""

import unittest

from harness import RepositoryTest


class ChangesTest(RepositoryTest):
    def setUp(self):
        super().setUp()
        self.server = self.serve()
        self.post("/changes", {"name": "ECO/1", "at": "2040-01-01"})

    def post(self, path, body):
        response = self.server.post(path, body)
        self.assertEqual(response.status, 200, response.body)
        return response.json()

    def spokes(self, query="change=ECO/1"):
        totals = self.server.get(f"/objects/Bike/bom?flat&{query}").json()
        return next(total["quantity"] for total in totals if total["part"] == "Spoke")

    def test_a_preview_follows_every_commit(self):
        self.assertEqual(self.spokes(), 64)
        added = self.post("/objects/Wheel/edit", {"add": "uses 36 Spoke", "change": "ECO/1"})["commit"]
        self.assertEqual([self.spokes(), self.spokes(), self.spokes("at=2041-01-01")], [72, 72, 64])
        self.protean("edit", "Bike", "--add", "uses 3 Wheel")
        self.assertEqual([self.spokes(), self.spokes(f"change=ECO/1&known={added}")], [108, 72])
        self.post("/changes/ECO%2F1/cancel", {})
        self.assertEqual(self.server.get("/objects/Bike?change=ECO/1").json()["error"]["kind"], "refused")

    def test_a_write_is_refused_after_a_colleague_s_in_the_same_change(self):
        seen = self.server.get("/session").json()["commit"]
        edit = {"add": "uses 36 Spoke", "change": "ECO/1", "based-on": seen}
        self.post("/objects/Wheel/edit", edit)
        self.assert_failure(self.server.post("/objects/Wheel/edit", edit | {"add": "uses 28 Spoke"}), 409)
        approval = {"party": "quality", "based-on": seen, "author": "quentin"}
        self.assert_failure(self.server.post("/changes/ECO%2F1/approve", approval), 409, "has changed")
        self.assertEqual(self.spokes(), 72)

    def test_the_command_prints_the_same_from_a_server(self):
        self.protean("edit", "Wheel", "--drop", "Spoke", "--change", "ECO/1", "--repo", self.server.url)
        for words in ["show", "ECO/1"], ["list"]:
            self.assertEqual(self.protean("change", *words, "--repo", self.server.url),
                             self.protean("change", *words))


if __name__ == "__main__":
    unittest.main()
