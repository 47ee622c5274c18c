#!/usr/bin/env python3
"""The HTTP API answers as the commands do."""

import base64
import concurrent.futures
import io
import json
import unittest
import urllib.parse
import zipfile

from harness import RepositoryTest, read_to_end

ODD_NAME = "M8/20 ä?%"

CART = """type Hub { play: integer = 1 }
type Axle { part hub: Hub }
type Cart { part axle: Axle }
configuration cart of Cart { }
"""


class ApiTest(RepositoryTest):
    def setUp(self):
        super().setUp()
        self.server = self.serve()

    def test_reads_give_the_json_of_the_commands(self):
        self.protean("edit", "order", "size=56", "--at", "2021-01-01")
        for path, command in {
            "/objects/order?at=&known=": "show order",
            "/objects/order?at=2020-06-01": "show order --at 2020-06-01",
            "/objects/order?known=c2": "show order --known c2",
            "/objects/Bike/bom?flat": "bom Bike --flat",
            "/objects/Bike/bom?flat=false": "bom Bike",
            "/objects/order/history": "history order",
            "/objects?role=configuration": "list --role configuration",
            "/log": "log",
        }.items():
            with self.subTest(path):
                self.assertEqual(self.server.get(path).json(), self.json_of(*command.split()))

    def test_any_name_can_be_asked_for(self):
        quoted = urllib.parse.quote(ODD_NAME, safe="")
        self.assertEqual(self.server.get(f"/objects/{quoted}").json()["name"], ODD_NAME)
        self.assertEqual(self.server.get("/objects/-?object=..").json()["name"], "..")
        self.assert_failure(self.server.get("/objects/M8/20"), 404, "%2F")

    def test_failures_have_their_status(self):
        self.assert_failure(self.server.get("/objects/Bik"), 404, "did you mean Bike?")
        self.assert_failure(self.server.get("/objects/Bike?at=1999-01-01"), 422, "2020-01-01")
        self.assert_failure(self.server.get("/objects/Bike?knwon=c1"), 400, "did you mean known?")
        self.assert_failure(self.server.get("/objects/Bike?at=2020-01-01&at=2021-01-01"), 400, "twice")
        self.assert_failure(self.server.get("/objects/Bike%zz"), 400, "percent")
        self.assert_failure(self.server.get("/objects/Bike/bom?flat=maybe"), 400, "true or false")
        self.assert_failure(self.server.get("/objects/Bike/edit"), 405, "POST")
        self.assert_failure(self.server.post("/objects", {"name": "x"}), 400, "of is missing")
        self.assert_failure(self.server.post("/objects", ["name"]), 400, "JSON object")
        self.assert_failure(self.server.post("/objects", b"{", Content_Type="application/json"), 400)
        self.assert_failure(self.server.post("/objects", b"a=b", Content_Type="text/plain"), 400)

    def test_a_no_is_an_answer(self):
        for name, answer in ("order", "yes"), ("draft", "no"):
            response = self.server.get(f"/objects/{name}/validation")
            self.assertEqual((response.status, response.headers["Protean-Answer"]), (200, answer))

    def test_arguments_keep_their_order(self):
        steps = [("select", "lights"), ("unselect", "lights")]
        for arguments, selected in (steps, []), ([*steps, steps[0]], ["lights"]):
            path = "/objects/Bike/configure"
            in_query = self.server.get(f"{path}?{urllib.parse.urlencode(arguments)}")
            in_body = self.server.post(path, {"arguments": arguments}, X_HTTP_Method_Override="GET")
            self.assertEqual(in_query.json()["selected"], selected)
            self.assertEqual(in_body.json()["selected"], selected)

    def test_the_server_and_the_command_line_see_each_other(self):
        self.server.post("/objects/order/edit", {"values": ["size=50"], "message": "Smaller"})
        shown = self.json_of("show", "order")
        self.assertEqual((shown["values"]["size"], shown["author"]), (50, "admin"))
        self.protean("edit", "order", "size=52")
        self.assertEqual(self.server.get("/objects/order").json()["values"]["size"], 52)

    def test_only_the_first_write_based_on_a_version_wins(self):
        def edit(size):
            return self.server.post("/objects/order/edit", {"values": f"size={size}", "based_on": 1})

        with concurrent.futures.ThreadPoolExecutor() as pool:
            statuses = sorted(response.status for response in pool.map(edit, range(48, 53)))
        self.assertEqual(statuses, [200, 409, 409, 409, 409])
        self.assertEqual(len(self.json_of("history", "order")), 2)

    def test_a_write_can_be_based_on_what_was_shown(self):
        self.protean("edit", "order", "size=60", "--at", "2100-01-01")
        shown = self.server.get("/objects/order").json()
        self.assertEqual((shown["version"], shown["latest_version"]), (1, 2))
        edit = {"values": "note=x", "based_on": shown["latest_version"]}
        self.assertEqual(self.server.post("/objects/order/edit", edit).status, 200)

    def test_a_write_based_on_a_commit_sees_components_and_retirements(self):
        self.server.post("/apply", {"files": [{"name": "cart.pdm", "text": CART}]})
        self.protean("instantiate", "cart", "--as", "C-1")

        def service(value, known):
            return self.server.post("/objects/C-1/service", {"values": value, "based_on": known})

        known = self.server.get("/session").json()["commit"]
        self.protean("edit", "order", "size=50")
        self.assertEqual(service("axle.hub.play=2", known).status, 200)
        late = service("axle.hub.play=3", known)
        self.assertEqual(late.status, 409)
        self.assertIn(b"C-1.axle.hub in C-1 has changed", late.body)
        self.assertEqual(self.json_of("show", "C-1")["values"]["axle.hub.play"], 2)

        self.protean("retire", "draft", "--at", "2100-01-01")
        edit = self.server.post("/objects/draft/edit", {"values": "size=50", "based_on": known})
        self.assertEqual(edit.status, 409)
        self.assertEqual([service("axle.hub.play=3", bad).status for bad in ("c999", "soon")], [404, 400])

    def test_files_arrive_in_json_or_in_a_form(self):
        files = [{"name": "a.pdm", "text": "type A { }"},
                 {"name": "b.pdm", "base64": base64.b64encode("type B { }".encode("utf-16")).decode()}]
        impact = self.server.post("/apply", {"files": files, "dry_run": True}).json()
        self.assertEqual([version["object"] for version in impact["versions"]], ["A", "B"])
        self.assertEqual(self.server.get("/objects/A").status, 404)

        form = (b'--x\r\nContent-Disposition: form-data; name="at"\r\n\r\n2021-01-01\r\n'
                b'--x\r\nContent-Disposition: form-data; name="files"; filename="c; d.pdm"\r\n\r\n'
                b"type C { uses 1 %s }\r\n--x--\r\n")
        kind = 'multipart/form-data; boundary="x"'
        self.assert_failure(self.server.post("/apply", form % b"Spok", Content_Type=kind), 400, "c; d.pdm:1")
        self.assert_failure(self.server.post("/apply", form[:-9], Content_Type=kind), 400, "cut short")
        self.server.post("/apply", form % b"Spoke", Content_Type=kind)
        self.assertEqual(self.json_of("show", "C")["from"], "2021-01-01T00:00:00Z")

    def test_a_request_cannot_name_a_file_on_the_server(self):
        self.assert_failure(self.server.post("/apply", {"files": ["model.pdm"]}), 400, "not their names")

    def test_long_lists_come_in_pages(self):
        self.apply("\n".join(f"type P{n} {{ }}" for n in range(1500)))
        first = self.server.get("/objects?prefix=P")
        second = self.server.get("/objects" + first.headers["Link"].strip("<").partition(">")[0])
        self.assertEqual((len(first.json()), second.headers["X-Total-Count"]), (1000, "1500"))
        self.assertIsNone(second.headers["Link"])
        self.assertEqual(first.json() + second.json(), self.server.get("/objects?prefix=P&limit=all").json())
        self.assertEqual(self.server.get("/objects?prefix=P&format=csv").body.count(b"\n"), 1501)

    def test_the_next_page_keeps_the_filter_and_the_commit(self):
        self.apply("\n".join(f"type P{n} {{ n: integer = {n} }}" for n in range(9)))
        for n, where in enumerate(["n > 3", "n > 3" + " and n != 100" * 100]):
            response = self.server.post("/objects", {"where": where, "limit": 2},
                                        X_HTTP_Method_Override="GET")
            expected = self.json_of("list", "--where", where)
            self.apply(f"type A{n} {{ n: integer = 5 }}")
            listed = response.json()
            while link := response.headers["Link"]:
                self.assertLess(len(link), 800)
                response = self.server.get("/objects" + link.strip("<").partition(">")[0])
                listed += response.json()
            self.assertEqual(listed, expected)
        self.assert_failure(self.server.get("/objects?cursor=old&offset=2"), 404, "send the arguments again")

    def test_downloads_have_safe_names(self):
        path = f"/objects/{urllib.parse.quote(ODD_NAME, safe='')}/where-used?format="
        csv = self.server.get(path + "csv")
        self.assertEqual(csv.headers["Content-Disposition"],
                         'attachment; filename="M8_20_____-where-used.csv"')
        self.assertEqual(csv.body.decode(), self.protean("where-used", ODD_NAME, "--format", "csv"))
        with zipfile.ZipFile(io.BytesIO(self.server.get(path + "xlsx").body)) as workbook:
            self.assertIn("xl/workbook.xml", workbook.namelist())

    def test_a_download_may_be_larger_than_is_held_in_memory(self):
        self.apply_tower(19)
        download = self.server.get("/objects/A0/bom?format=csv").body.decode()
        self.assertGreater(len(download), 4 << 20)
        self.assertTrue(download == self.protean("bom", "A0", "--format", "csv"))

    def test_pages_are_built_in(self):
        page = self.server.request("GET", "/")
        self.assertEqual(page.headers["Content-Type"], "text/html; charset=utf-8")
        self.assertIn("default-src 'none'", page.headers["Content-Security-Policy"])
        self.assertEqual(self.server.request("GET", "/objects/a.js?at=2020-01-01").body, page.body)
        self.assertEqual(self.server.request("GET", "/", If_None_Match=page.headers["ETag"]).status, 304)
        self.assertEqual(self.server.request("GET", "/missing.js").status, 404)

    def test_one_connection_carries_many_requests(self):
        request = b"%s /api/v1/policy HTTP/1.1\r\nHost: localhost\r\n%s\r\n"
        connection = self.connect(self.server, request % (b"HEAD", b"") + request % (b"GET", b"")
                                  + request % (b"GET", b"Connection: close\r\n"))
        received = read_to_end(connection)
        self.assertEqual((received.count(b"200 OK"), received.count(b"conformance")), (3, 2))

    def test_a_client_may_wait_for_leave_to_send(self):
        body = json.dumps({"name": "new", "of": "Bike"}).encode()
        connection = self.connect(self.server, (
            b"POST /api/v1/objects HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
            b"Connection: close\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n" % len(body)))
        self.assertIn(b"100 Continue", connection.recv(100))
        connection.sendall(body)
        self.assertIn(b'"commit":"c3"', read_to_end(connection))


if __name__ == "__main__":
    unittest.main()
