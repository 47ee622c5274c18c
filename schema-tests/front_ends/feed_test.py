#!/usr/bin/env python3
"""A reader that only ever calls `feed` keeps the same bills as the repository, at every date."""

import random
import typing
import unittest
import urllib.parse

import harness

TYPES = 6
DATES = [f"{year}-01-01T00:00:00Z" for year in range(2021, 2026)]
Entry = dict[str, typing.Any]
LineKey = tuple[str, str, str | None]  # The whole, the part and the item.


class Reader:
    """What an ERP system would keep: for each line, its quantities from some dates on."""

    def __init__(self) -> None:
        self.since = 1
        self.lines: dict[LineKey, dict[str, int | None]] = {}

    def quantity(self, key: LineKey, date: str) -> int | None:
        earlier = [start for start in self.lines.get(key, {}) if start <= date]
        return self.lines[key][max(earlier)] if earlier else None

    def apply(self, entry: Entry) -> None:
        self.since = max(self.since, int(entry["commit"][1:]))
        if entry["kind"] == "rename":
            def now(name: str) -> str:
                return str(entry["new"]) if name == entry["old"] else name
            self.lines = {(now(whole), now(part), item): history
                          for (whole, part, item), history in self.lines.items()}
        elif entry["kind"] == "line":
            key = (entry["object"], entry["part"], entry["item"])
            kept = {start: value for start, value in self.lines.get(key, {}).items() if start < entry["from"]}
            self.lines[key] = kept | {entry["from"]: entry["new"]}

    def bill(self, whole: str, date: str) -> dict[LineKey, int]:
        quantities = {key: self.quantity(key, date) for key in self.lines if key[0] == whole}
        return {key: quantity for key, quantity in quantities.items() if quantity is not None}


class FeedTest(harness.RepositoryTest):
    def setUp(self) -> None:
        super().setUp()
        self.names = [f"T{n}" for n in range(TYPES)]
        self.apply("effective 2020-01-01\ntype T0 is T1 { }\n"
                   + "\n".join(f"type {name} {{ }}" for name in self.names[1:]))

    def write_at_random(self, server: harness.Server, dice: random.Random) -> bool:
        """Types use only those after them. Some of these writes are refused, as they should be."""
        whole, part = sorted(dice.sample(range(TYPES), 2))
        path, at = f"/objects/{self.names[whole]}", dice.choice(DATES)
        line = f'uses {dice.randint(0, 3)} {self.names[part]} {{ item = "{dice.randint(1, 2)}" }}'
        kind = dice.choice(["add"] * 6 + ["drop", "replace", "move", "revert", "rename"])
        if kind == "rename":
            self.names[whole] += "x"
            return server.post(path + "/rename", {"name": self.names[whole]}).status == 200
        if kind == "revert":
            last = server.get("/log?limit=1").json()[0]
            return last["action"] == "edit" and self.run_protean("revert", last["commit"]).returncode == 0
        route, body = {"add": ("/edit", {"add": line}), "drop": ("/edit", {"drop": self.names[part]}),
                       "replace": ("/replace", {"with": self.names[part]}),
                       "move": ("/move", {"under": self.names[part]})}[kind]
        return server.post(path + route, body | {"at": at}).status == 200

    def follow(self, server: harness.Server, reader: Reader, page: int) -> list[Entry]:
        entries: list[Entry] = []
        query = {"since": f"c{reader.since}", "limit": str(page)}
        while found := server.get("/feed?" + urllib.parse.urlencode(query)).json():
            entries += found
            query["after"] = found[-1]["cursor"]
        for entry in entries:
            reader.apply(entry)
        return entries

    def assert_same_bills(self, server: harness.Server, *readers: Reader) -> None:
        for whole in self.names:
            for date in DATES:
                rows = server.get(f"/objects/{whole}/bom?depth=1&at={date}").json()
                bill = {(whole, row["part"], row["item"]): row["quantity"] for row in rows}
                for reader in readers:
                    self.assertEqual(reader.bill(whole, date), bill, date)

    def replay(self, seed: int) -> None:
        server, dice, nightly = self.serve(), random.Random(seed), Reader()
        written = 0
        for _ in range(4):
            written += sum(self.write_at_random(server, dice) for _ in range(15))
            self.follow(server, nightly, page=7)
            self.assert_same_bills(server, nightly)
        self.assertGreater(written, 30)
        whole, paged = Reader(), Reader()
        self.assertEqual(self.follow(server, whole, page=100_000), self.follow(server, paged, page=5))
        self.assert_same_bills(server, whole, paged)

    def test_replaying_rebuilds_every_bill(self) -> None:
        self.replay(seed=1)

    def test_so_it_does_where_subtypes_get_no_versions_of_their_own(self) -> None:
        self.protean("policy", "--is-a", "existence")
        self.replay(seed=2)

    def test_a_back_dated_change_is_followed_by_the_later_ones(self) -> None:
        self.protean("edit", "T2", "--add", "uses 4 T3", "--at", "2020-01-01")
        self.protean("edit", "T2", "--add", "uses 8 T3", "--at", "2022-01-01")
        self.protean("edit", "T2", "--add", "uses 6 T3", "--at", "2021-01-01")
        entries = self.json_of("feed", "--since", "c5")
        self.assertEqual([(entry["from"][:4], entry["old"], entry["new"]) for entry in entries],
                         [("2021", 4, 6), ("2022", 6, 8)])

    def test_a_wrong_commit_or_cursor_is_refused(self) -> None:
        self.assertIn("there is no commit c9", self.run_protean("feed", "--since", "c9").stderr)
        self.assertIn("cursor", self.run_protean("feed", "--since", "c1", "--after", "T1").stderr)


if __name__ == "__main__":
    unittest.main()
