#!/usr/bin/env python3
"""Protean and three SQL databases, each holding one catalogue and asked the same questions."""

import abc
import contextlib
import csv
import dataclasses
import enum
import http.client
import json
import os
import pathlib
import urllib.parse
from collections.abc import Callable, Iterator

from catalogue import COST_YEARS, FIRST_DAY, Catalogue
from postgres_cluster import Cluster
from processes import Command, Finished, converse, run, running

PRODUCT = "PRODUCT-0"
DEAR = 99.9

Explode = Callable[[str], bytes]


class Question(enum.Enum):
    """Each has the columns of its answer."""

    EXPLOSION = ("level", "part", "quantity", "total", "Description", "Cost")
    TOTALS = ("part", "quantity", "sum")
    DEAR_PARTS = ("name",)


class Contender(abc.ABC):
    name: str

    @abc.abstractmethod
    def load(self, files: Catalogue) -> Finished: ...

    @abc.abstractmethod
    def size(self) -> int: ...

    @abc.abstractmethod
    def ask_cold(self, question: Question, day: str) -> Finished: ...

    @abc.abstractmethod
    def session(self) -> contextlib.AbstractContextManager[Explode]: ...

    def rows(self, question: Question, output: bytes) -> Iterator[list[str]]:
        return csv.reader(output.decode().splitlines())


class Protean(Contender):
    name = "Protean"

    def __init__(self, program: pathlib.Path, folder: pathlib.Path) -> None:
        self.folder = folder / "protean"
        self.command: Command = [program, "--repo", self.folder]
        run([*self.command, "init"])

    def load(self, files: Catalogue) -> Finished:
        writes: list[Command] = [["apply", files.types, "--at", FIRST_DAY],
                                 ["import", files.items, "--at", FIRST_DAY],
                                 ["import", files.costs], ["import", files.lines]]
        steps = [run([*self.command, *write]) for write in writes]
        return Finished(sum(step.seconds for step in steps), max(step.peak_bytes for step in steps), b"")

    def size(self) -> int:
        return sum(path.stat().st_size for path in self.folder.rglob("*") if path.is_file())

    def ask_cold(self, question: Question, day: str) -> Finished:
        words = {Question.EXPLOSION: ["bom", PRODUCT, "--column", "Description,Cost"],
                 Question.TOTALS: ["bom", PRODUCT, "--flat", "--sum", "Cost"],
                 Question.DEAR_PARTS: ["list", "--where", f"Cost > {DEAR}"]}
        return run([*self.command, *words[question], "--at", day, "--format", "csv"])

    @contextlib.contextmanager
    def session(self) -> Iterator[Explode]:
        with running([*self.command, "serve", "--port", "0", "--format", "json"]) as (_, announcements):
            address = urllib.parse.urlsplit(json.loads(announcements.readline())["url"]).netloc
            with contextlib.closing(http.client.HTTPConnection(address)) as connection:
                def explode(day: str) -> bytes:
                    query = f"at={day}&column=Description,Cost&format=csv&limit=all"
                    connection.request("GET", f"/api/v1/objects/{PRODUCT}/bom?{query}")
                    return connection.getresponse().read()
                yield explode

    def rows(self, question: Question, output: bytes) -> Iterator[list[str]]:
        for row in csv.DictReader(output.decode("utf-8-sig").splitlines()):
            # Protean also rolls the cost up into each assembly, which the peers are spared.
            if question == Question.TOTALS and not row["Cost"]:
                row["sum"] = ""
            yield [row[column] for column in question.value]


def sql_for(question: Question, day: str, open_ended: str) -> str:
    # The peers are told which row of costs is in force, and need not search for the latest.
    since = max(year for year in COST_YEARS if year <= int(day[:4]))
    costs = f"(SELECT part, cost FROM cost WHERE start = '{since}-01-01') AS price"
    tree = f"""
        WITH RECURSIVE tree(level, part, quantity, total) AS (
          SELECT 0, CAST('{PRODUCT}' AS text), 1, CAST(1 AS bigint)
          UNION ALL
          SELECT level + 1, child, line.quantity, total * line.quantity
          FROM tree JOIN line ON parent = part AND start <= '{day}' AND ({open_ended} OR "end" > '{day}'))"""
    if question == Question.EXPLOSION:
        return f"""{tree} SELECT level, part, quantity, total, description, cost
                   FROM tree JOIN item USING (part) LEFT JOIN {costs} USING (part) WHERE level > 0"""
    if question == Question.TOTALS:
        return f"""{tree} SELECT part, quantity, quantity * cost
                   FROM (SELECT part, sum(total) AS quantity FROM tree WHERE level > 0 GROUP BY part) AS flat
                   LEFT JOIN {costs} USING (part)"""
    return f"SELECT part FROM {costs} WHERE cost > {DEAR} ORDER BY part"


def tables_of(files: Catalogue, day: str, money: str) -> dict[str, tuple[str, pathlib.Path]]:
    """Each table's columns and file, given the types of a day and of an amount."""
    return {"family": ("part text, family text", files.families),
            "item": (f"part text, description text, mass {money}", files.items),
            "cost": (f"part text, start {day}, cost {money}", files.costs),
            "line": (f'parent text, child text, quantity integer, start {day}, "end" {day}', files.lines)}


# The lines are indexed both ways, as Protean's are.
INDEXES = """CREATE INDEX by_parent ON line(parent, start);
             CREATE INDEX by_child ON line(child);
             CREATE INDEX items ON item(part);
             CREATE INDEX families ON family(part);
             CREATE INDEX costs ON cost(part, start);"""


class Sqlite(Contender):
    name = "SQLite"
    OPEN_ENDED = "\"end\" = ''"

    def __init__(self, folder: pathlib.Path) -> None:
        self.file = folder / "catalogue.sqlite"
        self.command: Command = ["sqlite3", "-batch", "-bail", "-csv", "-init", os.devnull, self.file]

    def load(self, files: Catalogue) -> Finished:
        script = "".join(f'CREATE TABLE {table}({columns});\n.import --skip 1 "{file}" {table}\n'
                         for table, (columns, file) in tables_of(files, "text", "real").items())
        return run(self.command, f"{script}{INDEXES} ANALYZE;")

    def size(self) -> int:
        return self.file.stat().st_size

    def ask_cold(self, question: Question, day: str) -> Finished:
        return run([*self.command, sql_for(question, day, self.OPEN_ENDED)])

    @contextlib.contextmanager
    def session(self) -> Iterator[Explode]:
        with running(self.command) as pipes:
            converse(pipes, "PRAGMA cache_size = -1000000")
            yield lambda day: converse(pipes, sql_for(Question.EXPLOSION, day, self.OPEN_ENDED))


class DuckDb(Contender):
    """It scans its columns, and indexes would only slow its load."""

    name = "DuckDB"

    def __init__(self, folder: pathlib.Path) -> None:
        self.file = folder / "catalogue.duckdb"
        self.command: Command = ["duckdb", "-batch", "-bail", "-csv", "-noheader", "-no-init", self.file]

    def load(self, files: Catalogue) -> Finished:
        return run(self.command, "".join(
            f"CREATE TABLE {table}({columns}); COPY {table} FROM '{file}' (HEADER);\n"
            for table, (columns, file) in tables_of(files, "date", "decimal(9, 2)").items()))

    def size(self) -> int:
        return self.file.stat().st_size

    @staticmethod
    def query(question: Question, day: str) -> str:
        # Its shell prints rows far more slowly than COPY writes them.
        select = sql_for(question, day, '"end" IS NULL')
        return f"COPY ({select}) TO '/dev/stdout' (FORMAT csv, HEADER false)"

    def ask_cold(self, question: Question, day: str) -> Finished:
        return run([*self.command, "-readonly", "-c", self.query(question, day)])

    @contextlib.contextmanager
    def session(self) -> Iterator[Explode]:
        with running(self.command) as pipes:
            yield lambda day: converse(pipes, self.query(Question.EXPLOSION, day))


class Postgres(Contender):
    """Its cold process is only the client: the server is running already."""

    name = "PostgreSQL"

    def __init__(self, server: Cluster) -> None:
        for setting in ("shared_buffers = '1GB'", "work_mem = '256MB'", "maintenance_work_mem = '512MB'",
                        "random_page_cost = 1.1", "jit = off"):
            server.sql(f"ALTER SYSTEM SET {setting}")
        server.crash()
        server.start()
        self.environment = server.environment
        self.command: Command = [server.programs / "psql", "-XAtq", "-vON_ERROR_STOP=1", server.url()]

    def psql(self, script: str) -> Finished:
        return run(self.command, script, env=self.environment)

    def load(self, files: Catalogue) -> Finished:
        script = "".join(f"CREATE TABLE {table}({columns});\n\\copy {table} FROM '{file}' CSV HEADER\n"
                         for table, (columns, file) in tables_of(files, "date", "decimal(9, 2)").items())
        return dataclasses.replace(self.psql(f"{script}{INDEXES} VACUUM ANALYZE;"), peak_bytes=0)

    def size(self) -> int:
        sizes = (f"pg_total_relation_size('{table}')" for table in ("family", "item", "cost", "line"))
        return int(self.psql(f"SELECT {' + '.join(sizes)}").output)

    @staticmethod
    def query(question: Question, day: str) -> str:
        select = sql_for(question, day, '"end" IS NULL')
        return f"COPY ({select}) TO STDOUT CSV"

    def ask_cold(self, question: Question, day: str) -> Finished:
        return self.psql(self.query(question, day))

    @contextlib.contextmanager
    def session(self) -> Iterator[Explode]:
        with running(self.command, env=self.environment) as pipes:
            yield lambda day: converse(pipes, self.query(Question.EXPLOSION, day))
