#!/usr/bin/env python3
"""The released program beside today's. $RELEASED names it; tools/build-release makes one.

It must go on reading and writing whatever stays at format 1, and refuse the rest as newer.
"""

import os
import subprocess
import unittest

from harness import RepositoryTest
from postgres_cluster import cluster

RELEASED = os.path.abspath(os.environ["RELEASED"])
NEWER = {
    "a range": "type Wheel { spokes: integer 24..36; uses 32 Spoke }",
    "an operator": "type Wheel { size: integer; rule even: mod(size, 2) == 0; uses 32 Spoke }",
    "a table's wildcard": "type Wheel { a: {x, y}; b: {x, y}; table t (a, b) { x, *; y, y }; uses 32 Spoke }",
    "an item": 'type Wheel { uses 32 Spoke { item = "10" } }',
    "an alternate": "type Wheel { uses 32 Spoke or `..` }",
    "a revision": 'type Wheel { revision "B"; uses 32 Spoke }',
}


class ReleasedTest(RepositoryTest):
    def released(self, *words):
        return subprocess.run([RELEASED, *words], cwd=self.folder, env=self.environment, text=True,
                              capture_output=True, check=False)

    def assert_works(self, *words):
        done = self.released(*words)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def assert_refuses(self, *words):
        done = self.released(*words)
        self.assertNotEqual(done.returncode, 0, done.stdout)
        self.assertIn("newer Protean", done.stderr)

    def test_both_programs_work_on_format_1(self):
        self.protean("edit", "Bike", "size=56")
        self.protean("instantiate", "order", "--as", "B-1")
        self.assertIn("56", self.assert_works("show", "Bike"))
        self.assert_works("edit", "Bike", "size=58")
        self.assert_works("verify")
        self.assertIn("58", self.protean("show", "Bike"))
        self.protean("verify")

    def test_it_reads_our_bundles_and_dumps_of_format_1(self):
        self.protean("export", "Bike", "-o", "bike.pdm")
        self.protean("dump", "all.dump")
        self.assert_works("init", "--repo", "other")
        self.assert_works("import", "bike.pdm", "--repo", "other")
        self.assert_works("load", "all.dump", "--repo", "loaded")
        self.assertEqual(self.assert_works("bom", "Bike", "--repo", "other"),
                         self.assert_works("bom", "Bike", "--repo", "loaded"))

    def test_it_refuses_each_newer_feature(self):
        for feature, model in NEWER.items():
            with self.subTest(feature):
                self.setUp()
                self.apply(model)
                self.assert_refuses("bom", "Bike")
                self.assert_refuses("edit", "Bike", "size=58")
                self.protean("export", "Bike", "-o", "bike.pdm")
                self.protean("dump", "all.dump")
                self.assert_works("init", "--repo", "other")
                self.assert_refuses("import", "bike.pdm", "--repo", "other")
                self.assert_refuses("load", "all.dump", "--repo", "loaded")

    def test_it_refuses_each_newer_command(self):
        for words in (["change", "open", "ECO-1", "-m", "Lighter"], ["rename", "Spoke", "Spoke-2"],
                      ["attach", "Wheel", "drawing.txt"], ["policy", "--reviewers", "quality"],
                      ["instantiate", "order", "--as", "B-1", "--lot", "Spoke=L7"]):
            with self.subTest(words[0]):
                self.setUp()
                (self.folder / "drawing.txt").write_text("a drawing")
                self.protean(*words)
                self.assert_refuses("bom", "Bike")

    def test_the_format_stays_after_a_revert_but_an_earlier_backup_is_format_1(self):
        self.apply(NEWER["an item"])
        self.protean("revert", "c3")
        self.assert_refuses("bom", "Bike")
        self.protean("backup", "earlier", "--known", "c2")
        self.assert_works("restore", "earlier", "--repo", "restored")

    def test_its_site_stops_at_the_first_newer_commit(self):
        with cluster() as database:
            self.environment |= database.environment
            self.protean("site", "--log", database.url())
            self.assert_works("init", "--repo", "old", "--log", database.url())
            self.protean("edit", "Bike", "size=56")
            self.assertIn("56", self.assert_works("show", "Bike", "--repo", "old"))
            self.apply(NEWER["an item"])
            self.assert_refuses("edit", "Bike", "size=58", "--repo", "old")
            self.assertIn("newer Protean", self.released("bom", "Wheel", "--repo", "old").stderr)


if __name__ == "__main__":
    unittest.main()
