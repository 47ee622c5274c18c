#!/usr/bin/env python3
"""docs/openapi.json describes the routes that a real server has, and what they answer.

The harness holds every answer to its schema.
"""

import json
import pathlib
import re
import unittest

from harness import PROTEAN, RepositoryTest, answer_schemas

DESCRIPTION = json.loads((pathlib.Path(__file__).parents[2] / "docs/openapi.json").read_text())
METHODS = "get", "post", "put", "patch", "delete"

# By operation: a request that succeeds. They are made in this order.
SAMPLES = {
    "session": ("/session", None),
    "new": ("/objects", {"name": "second", "of": "Bike"}),
    "edit": ("/objects/Bike/edit", {"values": ["size=70"], "dry-run": True}),
    "instantiate": ("/objects/order/instantiate", {"as": "B-1"}),
    "retire": ("/objects/second/retire", {"at": "2100-01-01"}),
    "apply": ("/apply", {"files": [{"name": "a.pdm", "text": "type Wheel { uses 36 Spoke }"}]}),
    "list": ("/objects", None),
    "show": ("/objects/B-1", None),
    "bom": ("/objects/Bike/bom", None),
    "where-used": ("/objects/Spoke/where-used?individuals", None),
    "history": ("/objects/Wheel/history", None),
    "diff": ("/objects/Bike/diff?from=2020-01-01", None),
    "log": ("/log", None),
    "validate": ("/objects/draft/validation", None),
    "configure": ("/objects/Bike/configure?select=lights", None),
    "check": ("/check?has-part=strong", None),
    "policy": ("/policy", None),
    "add-token": ("/tokens", {"owner": "desk"}),
    "list-tokens": ("/tokens", None),
    "revoke-token": ("/tokens/desk", None),
}


def operations():
    return {operation["operationId"]: (method.upper(), operation)
            for methods in DESCRIPTION["paths"].values() for method, operation in methods.items()}


class OpenApiTest(RepositoryTest):
    def setUp(self):
        super().setUp()
        self.server = self.serve()

    def test_the_server_gives_this_file(self):
        self.assertTrue(self.server.get("/openapi.json").json() == DESCRIPTION, "run tools/update-reference")

    def test_each_path_has_exactly_its_methods(self):
        for path, described in DESCRIPTION["paths"].items():
            for method in METHODS:
                with self.subTest(f"{method} {path}"):
                    response = self.server.request(method.upper(), "/api/v1" + re.sub("{.*?}", "draft", path))
                    self.assertEqual(response.status != 405, method in described)
                    self.assertNotIn(b"the API has nothing at", response.body)

    def test_each_name_in_a_path_is_a_parameter(self):
        for path, methods in DESCRIPTION["paths"].items():
            for operation in methods.values():
                in_path = {each["name"] for each in operation.get("parameters", []) if each["in"] == "path"}
                self.assertEqual(in_path, set(re.findall("{(.*?)}", path)), path)

    def test_a_reader_makes_no_commit(self):
        for name, (method, operation) in operations().items():
            if "dry-run" in json.dumps(operation):
                self.assertEqual((name, method), (name, "POST"))
                self.assertNotEqual(operation["x-role"], "reader", name)

    def test_answers_fit_their_schemas(self):
        for name, (path, body) in SAMPLES.items():
            with self.subTest(name):
                method, _ = operations()[name]
                response = self.server.request(method, "/api/v1" + path, body)
                self.assertEqual(response.status, 200, response.body)
                self.assertTrue(response.json())

    def test_only_files_lack_a_schema(self):
        untyped = {name for name, (_, operation) in operations().items()
                   if "*/*" in operation["responses"]["200"].get("content", {})}
        self.assertEqual(untyped, {"export", "dossier"})

    def test_a_key_that_is_missing_or_undeclared_is_found(self):
        policy = self.json_of("policy")
        for wrong in policy | {"colour": "red"}, {key: policy[key] for key in list(policy)[1:]}:
            with self.assertRaisesRegex(AssertionError, "departs from the schema"):
                answer_schemas.schemas_of(PROTEAN).check(["policy"], wrong)


if __name__ == "__main__":
    unittest.main()
