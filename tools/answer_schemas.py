#!/usr/bin/env python3
"""Holds the answers that tests get to the schemas that the program publishes.

The published schemas allow further keys, since answers may gain some. Here none is allowed.
"""

import functools
import json
import re
import subprocess
import typing

import jsonschema  # type: ignore[import]

Json = typing.Any
# The items of a list are alike, and checking all of a long one would take seconds.
MOST_ITEMS = 50
# The operations of a command that are not named after it.
MORE_OPERATIONS = {"configure": ["spares", "save-configuration"], "verify": ["rebuild-indexes"]}


def closed(schema: Json) -> Json:
    return schema | {"additionalProperties": False} if "properties" in schema else schema


def shortened(value: Json) -> Json:
    if isinstance(value, list):
        return [shortened(item) for item in value[:MOST_ITEMS]]
    return {key: shortened(item) for key, item in value.items()} if isinstance(value, dict) else value


class Schemas:
    def __init__(self, description: Json) -> None:
        components = description["components"]
        self.components = {"schemas": {name: closed(each) for name, each in components["schemas"].items()}}
        self.routes: list[tuple[str, str]] = []
        self.answers: dict[str, Json] = {}
        for path, methods in description["paths"].items():
            for method, operation in methods.items():
                response = operation["responses"]["200"]
                response = components["responses"].get(response.get("$ref", "").rpartition("/")[2], response)
                if "application/json" in response.get("content", {}):
                    name = operation["operationId"]
                    self.answers[name] = response["content"]["application/json"]["schema"]
                    self.routes.append((f"{method.upper()} /api/v1{re.sub('{.*?}', '[^/]+', path)}", name))

    def check(self, operations: list[str], answer: Json) -> None:
        """Raises AssertionError unless it is a failure, or what one of the operations may answer."""
        failed = isinstance(answer, dict) and "error" in answer
        schemas = [{"$ref": "#/components/schemas/Failure"}] if failed else map(self.answers.get, operations)
        errors = []
        for schema in schemas:
            validator = jsonschema.Draft202012Validator((schema or {}) | {"components": self.components})
            errors.append(jsonschema.exceptions.best_match(validator.iter_errors(shortened(answer))))
        if errors and all(errors):
            problems = "; or ".join(f"at {error.json_path}: {error.message[:300]}" for error in errors)
            raise AssertionError(f"the answer departs from the schema of {', '.join(operations)}: {problems}")

    def check_response(self, method: str, target: str, answer: Json) -> None:
        route = f"{method} {target.partition('?')[0]}"
        self.check([name for pattern, name in self.routes if re.fullmatch(pattern, route)], answer)

    def check_command(self, command: str, answer: Json) -> None:
        """A command that has no operation, such as init, is checked only when it fails."""
        named = [name for name in self.answers if re.search(f"(^|-){re.escape(command)}s?(-|$)", name)]
        self.check(named + MORE_OPERATIONS.get(command, []), answer)


@functools.cache
def schemas_of(protean: str) -> Schemas:
    described = subprocess.run([protean, "manual", "openapi"], capture_output=True, check=True)
    return Schemas(json.loads(described.stdout))
