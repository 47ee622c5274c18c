#!/usr/bin/env python3
"""Several sites on one log, in a PostgreSQL that these tests start on loopback."""

import concurrent.futures
import contextlib
import itertools
import os
import select
import socket
import subprocess
import threading
import unittest

from harness import PATIENCE, PROTEAN, RepositoryTest, Server
from postgres_cluster import USER, cluster, wait_until

LONG = "PROTEAN_LONG_TESTS" in os.environ
ROUNDS = 40 if LONG else 5
WAITING = "select pid from pg_stat_activity where wait_event = 'SyncRep'"
SITES = ["north", "south", "west"]


class Relay:
    """Stands between sites and the database, and can lose a commit or its acknowledgement."""

    def __init__(self, port):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"postgresql://{USER}@127.0.0.1:{self.listener.getsockname()[1]}/postgres"
        self.target = ("127.0.0.1", port)
        self.losing = None  # "commit" or "acknowledgement", once.
        self.after_loss = lambda: None
        threading.Thread(target=self.accept, daemon=True).start()

    def accept(self):
        with contextlib.suppress(OSError):
            while True:
                threading.Thread(target=self.pass_on, args=self.listener.accept()[:1], daemon=True).start()

    def pass_on(self, site):
        with site, socket.create_connection(self.target) as database, contextlib.suppress(OSError):
            while data := (source := select.select([site, database], [], [])[0][0]).recv(1 << 16):
                if self.losing and b"\0commit\0" in data and source is site:
                    if self.losing == "acknowledgement":
                        database.sendall(data)
                        database.recv(1 << 16)
                    database.close()
                    self.losing = None
                    self.after_loss()
                    return
                (database if source is site else site).sendall(data)


class SitesTest(RepositoryTest):
    @classmethod
    def setUpClass(cls):
        cls.database = cls.enterClassContext(cluster())

    def setUp(self):
        super().setUp()
        self.environment |= self.database.environment
        self.database.sql("drop table if exists protean_log")

    def share(self, url=None):
        """Moves the repository to the shared log, and makes the sites."""
        self.protean("site", "--log", url or self.database.url())
        for site in SITES:
            self.protean("init", "--repo", site, "--log", url or self.database.url())

    def serve_all(self):
        self.share()
        return [self.serve("--repo", site) for site in SITES]

    def assert_fails(self, code, text, *words, **variables):
        done = self.run_protean(*words, **variables)
        self.assertEqual(done.returncode, code, done.stderr)
        self.assertIn(text, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def assert_converged(self):
        hashes = {self.json_of("verify", "--repo", site)["hash"] for site in [".protean", *SITES]}
        self.assertEqual(len(hashes), 1)
        for site in SITES:
            self.protean("check", "--repo", site)

    def race(self, *commands):
        """Runs them at once, and returns their exit codes."""
        with concurrent.futures.ThreadPoolExecutor() as pool:
            return [done.returncode for done in pool.map(lambda words: self.run_protean(*words), commands)]

    @contextlib.contextmanager
    def writers(self, servers, other_commits=0):
        """Keeps each server making orders, and in the end checks that the log has each just once."""
        acknowledged, stop = [], threading.Event()

        def write(server):
            for n in itertools.takewhile(lambda _: not stop.is_set(), itertools.count()):
                name = f"order{server.port}_{n}"
                try:
                    response = server.post("/objects", {"name": name, "of": "Bike", "message": name})
                except OSError:
                    return
                # A commit that was made twice would be refused the second time.
                self.assertIn(response.status, [200, 500, 503], response.body)
                if response.status == 200:
                    acknowledged.append((server, name))

        def go_on(among=servers):
            start = len(acknowledged)
            wait_until(lambda: all([s for s, _ in acknowledged[start:]].count(server) >= ROUNDS
                                   for server in among), "every site has written")

        with concurrent.futures.ThreadPoolExecutor(len(servers)) as pool:
            futures = [pool.submit(write, server) for server in servers]
            try:
                go_on()
                yield go_on
            finally:
                stop.set()
                for future in futures:
                    future.result()
        names = {entry["name"] for entry in self.json_of("list")}
        self.assertLessEqual({name for _, name in acknowledged}, names)
        orders = sum("_" in name for name in names)
        self.assertEqual(self.json_of("verify")["commit"], f"c{2 + orders + other_commits}")
        self.assert_converged()

    def test_a_repository_moves_there_and_back_with_its_hashes(self):
        # A commit of several rows.
        self.apply("\n".join(f'type T{n} {{ t: text = "{os.urandom(3000).hex()}" }}' for n in range(500)))
        before = self.json_of("verify")
        server = self.serve()
        self.share()
        self.assertEqual(self.json_of("verify", "--repo", "west"), before)
        self.assertNotEqual(self.database.sql("select max(part) from protean_log"), "0")
        # A server that was running all along now writes to the shared log.
        self.protean("edit", "order", "size=50", "--repo", server.url)
        self.assertEqual(self.json_of("site", "--embedded", "--repo", "west")["commit"], "c4")
        self.protean("verify", "--repo", "west", "--expect", self.json_of("verify")["hash"], PGPASSWORD="")
        self.protean("edit", "order", "size=51", "--repo", "west", PGPASSWORD="")
        self.assertEqual(self.json_of("show", "order")["values"]["size"], 50)

    def test_a_site_is_built_from_a_backup_and_the_rest(self):
        self.share()
        self.protean("backup", "copy", "--repo", "north")
        self.protean("edit", "order", "size=50", "--repo", "south")
        self.protean("restore", "copy", "--repo", "east")
        joined = self.json_of("site", "--log", self.database.url(), "--repo", "east")
        self.assertEqual(joined["hash"], self.json_of("verify")["hash"])

    def test_of_sites_that_start_a_log_at_once_all_but_one_join(self):
        self.assertEqual(self.race(*(["init", "--repo", s, "--log", self.database.url()] for s in SITES)),
                         [0, 0, 0])
        self.assertEqual(len({self.json_of("verify", "--repo", site)["hash"] for site in SITES}), 1)
        self.assert_fails(1, "another history", "site", "--log", self.database.url())
        self.assertEqual(self.json_of("site")["state"], "embedded")

    def test_a_part_is_not_retired_at_one_site_and_used_at_another(self):
        self.apply("\n".join(f"type Part{n} {{ }}" for n in range(ROUNDS)))
        north, south, west = self.serve_all()
        for n in range(ROUNDS):
            (self.folder / "use.pdm").write_text(f"type Whole{n} {{ uses 1 Part{n} }}")
            codes = self.race(["retire", f"Part{n}", "--repo", north.url],
                              ["apply", "use.pdm", "--repo", south.url],
                              ["edit", "order", f"note=n{n}", "--repo", west.url])
            self.assertEqual((codes[:2].count(0), codes[2]), (1, 0), codes)
        self.assert_converged()

    def test_of_the_same_or_conflicting_changes_one_is_released(self):
        self.apply("type Pump { flow: integer = 0 }")
        north, south, west = self.serve_all()
        for n in range(ROUNDS):
            for name, flow in (f"A{n}", 2 * n + 1), (f"B{n}", 2 * n + 2):
                self.protean("change", "open", name)
                self.protean("edit", "Pump", f"flow={flow}", "--change", name)
            codes = self.race(["change", "release", f"A{n}", "--repo", north.url],
                              ["change", "release", f"A{n}", "--repo", south.url],
                              ["change", "release", f"B{n}", "--repo", west.url])
            self.assertEqual(sorted(codes), [0, 1, 1])
            self.assertEqual(self.json_of("show", "Pump")["values"]["flow"], 2 * n + 1 + (codes[2] == 0))
        self.assertEqual(len(self.json_of("change", "list", "--state", "released")), ROUNDS)
        self.assert_converged()

    def test_a_serial_is_not_installed_at_two_sites(self):
        self.apply("effective 2020-01-01\ntype Motor { }\ntype Pump { part motor: Motor }")
        servers = self.serve_all()
        for n in range(ROUNDS):
            self.protean("instantiate", "Motor", "--as", f"M{n}")
            for site in SITES:
                self.protean("instantiate", "Pump", "--as", f"{site}{n}")
            codes = self.race(*(["service", f"{site}{n}", "--install", f"motor=M{n}", "--repo", server.url]
                                for site, server in zip(SITES, servers)))
            self.assertEqual(sorted(codes), [0, 1, 1])
        self.assert_converged()

    def test_a_killed_site_stops_nobody_and_comes_back(self):
        self.share()
        doomed = self.enterContext(subprocess.Popen(
            [PROTEAN, "serve", "--port", "0", "--format", "json", "--repo", "west"], cwd=self.folder,
            env=self.environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True))
        self.addCleanup(doomed.kill)
        others = [self.serve("--repo", site) for site in SITES[:2]]
        with self.writers([Server(doomed), *others]) as go_on:
            doomed.kill()
            doomed.wait(PATIENCE)
            go_on(others)

    def test_sites_outlast_a_database_restart(self):
        with self.writers(self.serve_all()) as go_on:
            self.database.crash()
            self.database.start()
            go_on()

    def test_sites_follow_a_promoted_standby(self):
        primary = self.enterContext(cluster())
        standby = self.enterContext(cluster(primary))
        self.environment |= primary.environment
        self.share(f"postgresql://{USER}@127.0.0.1:{primary.port},127.0.0.1:{standby.port}/postgres")
        with self.writers([self.serve("--repo", site) for site in SITES]) as go_on:
            primary.crash()
            standby.sql("select pg_promote()")
            go_on()

    def start_write_without_standby(self, primary, standby):
        """Returns the process of a write that is waiting for the standby."""
        standby.crash()
        writer = self.enterContext(subprocess.Popen(
            [PROTEAN, "edit", "order", f"note=at{self.json_of('site')['commit']}"], cwd=self.folder,
            env=self.environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True))
        self.addCleanup(writer.kill)
        self.await_held_back(writer, primary)
        return writer

    def await_held_back(self, writer, primary, but="0"):
        wait_until(lambda: writer.poll() is not None or primary.sql(f"{WAITING} and pid <> {but}"),
                   "the write waits for the standby")
        self.assertIsNone(writer.poll(), "it ended while the standby was down")

    def test_a_write_is_acknowledged_only_once_the_standby_has_it(self):
        primary = self.enterContext(cluster())
        standby = self.enterContext(cluster(primary))
        self.environment |= primary.environment
        primary.sql("alter database postgres set synchronous_commit = local")
        primary.sql("alter database postgres set client_min_messages = error")
        self.protean("site", "--log", primary.url())
        for trouble in "none", "cancel", "terminate", "restart":
            writer = self.start_write_without_standby(primary, standby)
            waiting = primary.sql(WAITING)
            if trouble == "restart":
                primary.crash()
                primary.start()
            elif trouble != "none":
                primary.sql(f"select pg_{trouble}_backend({waiting})")
            self.await_held_back(writer, primary, but="0" if trouble == "none" else waiting)
            standby.start()
            self.assertEqual(writer.wait(PATIENCE), 0, trouble)
        primary.crash()
        standby.sql("select pg_promote()")
        self.assertEqual(standby.sql("select max(commit) from protean_log"), "6")

    @unittest.skipUnless(LONG, "it waits out the write's patience")
    def test_a_write_that_no_standby_confirms_has_an_unknown_outcome(self):
        primary = self.enterContext(cluster())
        standby = self.enterContext(cluster(primary))
        self.environment |= primary.environment
        self.protean("site", "--log", primary.url())
        writer = self.start_write_without_standby(primary, standby)

        def cancel_and_look():
            primary.sql(f"select pg_cancel_backend(pid) from ({WAITING}) waiting")
            return writer.poll() is not None

        wait_until(cancel_and_look, "the write gives up")
        self.assertEqual(writer.returncode, 3)
        self.assertIn("not known whether c3 was stored", writer.stderr.read())

    def test_a_long_write_is_not_starved_by_short_ones(self):
        types = [f"type Long{n} {{ uses 1 Wheel }}" for n in range(3000)]
        (self.folder / "long.pdm").write_text("\n".join(types))
        busy = self.serve_all()[0]
        with self.writers([busy], other_commits=1) as go_on:
            self.protean("apply", "long.pdm", "--repo", "west")
            go_on()
        self.assertEqual(len(self.json_of("list", "Long", "--repo", "south")), 3000)

    def test_a_site_that_is_cut_off_reads_and_refuses_writes(self):
        server = self.serve_all()[0]
        self.database.crash()
        try:
            for place in ["north", server.url]:
                self.assert_fails(0, "as of c2: cannot reach", "show", "order", "--repo", place)
                self.assert_fails(2, "as of c2", "show", "order_from_elsewhere", "--repo", place)
                self.assert_fails(3, "nothing was written", "edit", "order", "size=50", "--repo", place)
                self.assert_fails(1, "cut-off", "site", "--repo", place)
            self.assert_fails(0, "only this site was checked", "verify")
            self.assert_fails(3, "--force", "site", "--embedded")
            self.assert_fails(3, "cannot reach", "init", "--repo", "east", "--log", self.database.url())
            self.assertFalse((self.folder / "east").exists())
        finally:
            self.database.start()
        self.assertEqual(self.run_protean("edit", "order", "size=50", "--repo", server.url).stderr, "")

    def test_a_commit_in_doubt_is_made_exactly_once(self):
        relay = Relay(self.database.port)
        self.addCleanup(relay.listener.close)
        self.share()
        self.protean("site", "--log", relay.url)
        for lost, overtaken in itertools.product(["commit", "acknowledgement"], [False, True]):
            before = int(self.json_of("site")["commit"][1:])
            relay.losing = lost
            if overtaken:
                relay.after_loss = lambda: self.protean("edit", "order", f"note={lost}", "--repo", "west")
            self.protean("new", f"{lost}{overtaken}", "--of", "Bike")
            relay.after_loss = lambda: None
            self.assertIsNone(relay.losing)
            self.assertEqual(self.json_of("site")["commit"], f"c{before + 1 + overtaken}")
        self.assert_converged()

    def test_lost_commits_are_reported_and_can_be_put_back(self):
        self.share()
        self.protean("edit", "order", "size=50", "--repo", "north")
        self.database.sql("delete from protean_log where commit > 2")
        self.assert_fails(3, "has lost commits", "edit", "order", "size=51", "--repo", "north")
        for words in (["show", "order"], ["backup", "nightly"], ["dump", "north.dump"]):
            self.assert_fails(0, "has lost commits", *words, "--repo", "north")
        self.protean("site", "--log", self.database.url(), "--repo", "north")
        self.assertEqual(self.json_of("show", "order")["values"]["size"], 50)
        self.assert_converged()

    def test_a_forked_history_is_reported(self):
        self.share()
        self.protean("edit", "order", "size=50", "--repo", "north")
        self.database.sql("delete from protean_log where commit > 2")
        for size in [60, 61]:
            self.protean("edit", "order", f"size={size}", "--repo", "south")
            for words in [["verify"], ["edit", "order", "size=51"]]:
                self.assert_fails(3, "diverged", *words, "--repo", "north")
        self.assertEqual(self.json_of("site", "--repo", "north")["state"], "diverged")

    def test_damage_in_the_shared_log_is_not_taken_in(self):
        self.share()
        self.protean("edit", "order", "size=50")
        self.database.sql("update protean_log set blocks = set_byte(blocks, 30, get_byte(blocks, 30) # 1) "
                          "where commit = 3")
        self.assert_fails(3, "are damaged", "verify", "--repo", "north")
        self.assertEqual(self.json_of("site", "--repo", "north")["commit"], "c2")

    def test_a_password_is_neither_kept_nor_shown(self):
        password, url = self.database.password, self.database.url()
        given = url.replace("@", f":{password}@")
        said = self.assert_fails(0, "not stored", "site", "--log", given, PGPASSWORD="")
        for code, address in [(0, f"{url}?password={password}"), (3, given + "_absent"),
                              (2, given + "?colour=red"), (2, given.replace("@", "%zz@")),
                              (2, given.replace("@", "@@")), (2, f"password={password}")]:
            said += self.assert_fails(code, "", "init", "--repo", f"site{len(said)}", "--log", address,
                                      PGPASSWORD="")
        said += self.assert_fails(2, "did not expect", "site", given)
        self.assertNotIn(password, said)
        for file in filter(os.path.isfile, self.folder.rglob("*")):
            self.assertNotIn(password.encode(), file.read_bytes(), file)


if __name__ == "__main__":
    unittest.main()
