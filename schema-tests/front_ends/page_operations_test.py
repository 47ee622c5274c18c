#!/usr/bin/env python3
"""The operations that only the web pages use: the timeline, waiting orders, and maintaining options."""

import unittest

from harness import RepositoryTest


class TimelineTest(RepositoryTest):
    def changes(self, name):
        answer = self.server.get(f"/timeline?object={name}").json()
        self.assertTrue(answer["complete"])
        return {change["at"][:10]: (change["objects"], change["own"]) for change in answer["changes"]}

    def setUp(self):
        super().setUp()
        self.server = self.serve()
        self.apply("""effective 2021-01-01
            type Spoke { length: integer = 1 }
            effective 2022-01-01
            type Wheel { }
            effective 2023-01-01
            type Spoke { length: integer = 2 }""")

    def test_a_part_counts_only_while_it_is_used(self):
        changes = self.changes("Bike")
        self.assertTrue(changes.pop("2020-01-01")[1])
        self.assertEqual(changes, {"2021-01-01": (["Spoke"], False), "2022-01-01": (["Wheel"], False)})

    def test_an_order_does_not_follow_its_type(self):
        self.assertEqual(self.changes("order"), {"2020-01-01": (["order"], True)})

    def test_without_an_object_everything_counts(self):
        self.assertEqual([day[:4] for day in self.changes("")], ["2020", "2021", "2022", "2023"])


class AwaitedTest(RepositoryTest):
    def test_an_order_waits_until_every_party_has_approved_its_present_version(self):
        self.apply("type Van { seats: integer; approvals sales, works }\n"
                   "configuration v of Van { seats = 2 }")
        server = self.serve()
        self.protean("approve", "v", "--party", "sales")
        self.assertEqual(server.get("/awaited").json(),
                         [{"name": "v", "parent": "Van", "awaited": ["works"]}])
        self.protean("approve", "v", "--party", "works")
        self.assertEqual(server.get("/awaited").json(), [])
        self.protean("edit", "v", "seats=3")
        self.assertEqual(server.get("/awaited").json()[0]["awaited"], ["sales", "works"])


class OptionsTest(RepositoryTest):
    def setUp(self):
        super().setUp()
        self.server = self.serve()
        self.apply("effective 2020-01-01\ntype Tourer is Bike { included dynamo; optional lights, battery }")

    def change(self, name, **arguments):
        return self.server.post(f"/objects/{name}/options", arguments)

    def own(self, name, section):
        return [element["source"] for element in self.json_of("show", name)[section] if element["own"]]

    def test_a_dry_run_finds_what_dies_in_subtypes_and_stores_nothing(self):
        answer = self.change("Bike", add="dynamo excludes battery", dry_run=True).json()
        self.assertEqual([(each["object"], each["options"]) for each in answer["newly_dead"]],
                         [("Tourer", ["battery"])])
        self.assertEqual(len(self.own("Bike", "relationships")), 1)

    def test_what_was_dead_before_is_not_news(self):
        self.change("Bike", add="dynamo excludes battery")
        self.assertEqual(self.change("Bike", add="options bell").json()["newly_dead"], [])

    def test_an_option_that_is_scheduled_for_later_can_die(self):
        self.change("Tourer", add=["options horn", "optional horn", "horn includes battery"], at="2090-01-01")
        self.apply("effective 2091-01-01\ntype Racer is Bike { included dynamo; optional battery }")
        answer = self.change("Bike", add="dynamo excludes battery", at="2030-01-01", dry_run=True).json()
        dead = answer["newly_dead"]
        self.assertEqual([(each["object"], each["from"][:4], each["options"]) for each in dead],
                         [("Racer", "2091", ["battery"]), ("Tourer", "2030", ["battery"]),
                          ("Tourer", "2090", ["horn"])])

    def test_only_products_stop_offering_options(self):
        self.apply("abstract type Cycle { options bell, rack }\n"
                   "type City is Cycle { optional bell, rack }\ntype Plain is Cycle { }")
        answer = self.change("Cycle", add=["options horn", "optional horn"], dry_run=True).json()
        self.assertEqual(answer["withdrawn"], [{"object": "Plain", "options": ["bell", "rack"]}])
        self.assertEqual(answer["not_offered"], [])

    def test_a_new_option_that_no_product_offers_is_named(self):
        answer = self.change("Tourer", add="options horn", dry_run=True).json()
        self.assertEqual((answer["not_offered"], answer["withdrawn"]), (["horn"], []))

    def test_a_back_dated_change_carries_forward(self):
        self.protean("edit", "Bike", "size=50", "--at", "2024-01-01")
        self.change("Bike", add="lights includes battery", drop="lights requires 1..1 of dynamo, battery",
                    at="2022-01-01")
        self.assertEqual(self.own("Bike", "relationships"), ["lights includes battery"])
        self.assertEqual(self.json_of("show", "Bike")["values"]["size"], 50)

    def test_a_group_declares_only_its_new_members(self):
        self.change("Tourer", add=["group power 1..2 { dynamo, solar }", "required power"])
        self.assertEqual(self.own("Tourer", "options"), ["options solar"])

    def test_other_elements_and_unknown_names_are_refused(self):
        self.assert_failure(self.change("Bike", add="rule r: size > 1"), 400, "is not an option")
        self.assert_failure(self.change("Bike", add="optional light"), 400, "lights")
        self.assert_failure(self.change("order", add="optional lights"), 400, "not a type")


if __name__ == "__main__":
    unittest.main()
