"""`./dev data` against a server of its own. The real addresses are never asked."""
import bz2
import gzip
import http.server
import io
import os
import re
import subprocess
import sys
import tarfile
import tempfile
import threading
import time
import unittest
import zipfile
from pathlib import Path

import networkx as nx

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "data"
DATA = Path(os.environ["SYNTHGRAPH_DATA"]) if os.environ.get("SYNTHGRAPH_DATA") else None


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return packed.getvalue()


def tarred(files, compression):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=f"w:{compression}") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    return packed.getvalue()


def gml(edges):
    return "graph\n[\n" + "".join(f"  edge\n  [\n    source {v}\n    target {u}\n  ]\n" for u, v in edges) + "]\n"


def karate(edges=nx.karate_club_graph().edges):
    """With ids from 1, a loop, a repeat and a second component."""
    return zipped({"karate.txt": "About", "karate.gml": gml([(u + 1, v + 1) for u, v in edges] + [(3, 3), (2, 1), (50, 51)])})


class Publisher(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.ranges.append(self.headers["Range"])
        content = server.files.get(self.path[1:])
        if content is None:
            return self.send_error(404)
        version = f'"{hash(content)}"'
        resumes = server.resumes and self.headers["Range"] and self.headers["If-Range"] == version
        start = int(re.search(r"\d+", self.headers["Range"])[0]) if resumes else 0
        if start >= len(content):
            return self.send_error(416)
        self.send_response(206 if resumes else 200)
        self.send_header("ETag", version)
        self.send_header("Content-Length", str(len(content) - start))
        self.end_headers()
        self.wfile.write(content[start:server.breaks_at][:server.most_bytes])

    def log_message(self, *unused):
        pass


class DataTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name) / "data"
        self.server = http.server.HTTPServer(("127.0.0.1", 0), Publisher)
        vars(self.server).update(files={"karate.zip": karate()}, ranges=[], resumes=True, breaks_at=None, most_bytes=None)
        threading.Thread(target=self.server.serve_forever, args=(0.01,)).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)

    def fetch(self, *names, status=0, mirror=True):
        address = ["--mirror", f"http://127.0.0.1:{self.server.server_port}"] if mirror else []
        done = subprocess.run([sys.executable, "-B", SCRIPT, "--folder", self.folder, *address, *names], capture_output=True, text=True,
                              env={**os.environ, "no_proxy": "*"}, timeout=300)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*") if path.is_file())


class Downloads(DataTest):
    def assert_has_karate(self):
        self.assertEqual(self.files(), ["networks/karate.edges.gz"])
        found = nx.read_edgelist(self.folder / "networks/karate.edges.gz", nodetype=int)
        self.assertTrue(nx.utils.edges_equal(found.edges, nx.karate_club_graph().edges))

    def test_what_cannot_be_had_is_named_and_the_rest_is_fetched_once(self):
        said = self.fetch()
        self.assert_has_karate()
        for part in ("karate.zip: 0.0 MB of 0.0 (100%)", "karate: 34 vertices, 78 edges", "MUTAG.zip: 404", "skipped MUTAG, ENZYMES"):
            self.assertIn(part, said)
        self.server.ranges.clear()
        self.assertIn("already there", self.fetch("karate"))
        self.assertEqual(self.server.ranges, [])

    def test_a_connection_that_keeps_breaking_is_taken_up_again(self):
        self.server.most_bytes = 500
        self.fetch("karate")
        self.assert_has_karate()
        self.assertEqual(self.server.ranges[:3], [None, "bytes=500-", "bytes=1000-"])

    def interrupt(self):
        self.server.breaks_at = 700
        self.assertIn("the connection broke after 700", self.fetch("karate", status=1))
        self.assertFalse((self.folder / "networks").exists())
        self.server.breaks_at = None
        self.server.ranges.clear()

    def test_a_later_run_resumes(self):
        self.interrupt()
        self.fetch("karate")
        self.assert_has_karate()
        self.assertEqual(self.server.ranges, ["bytes=700-"])

    def test_it_starts_anew_if_the_server_cannot_resume_or_the_file_has_changed(self):
        for change in ({"resumes": False}, {"resumes": True, "files": {"karate.zip": karate(list(nx.karate_club_graph().edges)[::-1])}}):
            self.interrupt()
            vars(self.server).update(change)
            self.fetch("karate")
            self.assert_has_karate()
            (self.folder / "networks/karate.edges.gz").unlink()
            (self.folder / "networks").rmdir()

    def test_a_part_that_is_too_long_is_dropped(self):
        self.interrupt()
        (self.folder / "downloads/karate.zip.part").write_bytes(bytes(100000))
        self.fetch("karate")
        self.assert_has_karate()

    def test_wrong_data_leaves_nothing(self):
        for content, cause in ((karate(list(nx.karate_club_graph().edges)[:-1]), "has 34 vertices, 77 edges, but should have 34 vertices, 78"),
                               (b"<html>Moved</html>", "karate.zip cannot be read"), (zipped({"a": "b"}), "one file *.gml, but has 0")):
            self.server.files["karate.zip"] = content
            self.assertIn(cause, self.fetch("karate", status=1))
            self.assertEqual(self.files(), [])

    def test_a_file_without_an_address_can_be_supplied(self):
        self.assertIn("put your copy at", self.fetch("internet_as", mirror=False, status=1))
        (self.folder / "own").mkdir(parents=True)
        (self.folder / "own/karate.zip").write_bytes(karate())
        self.fetch("karate")
        self.assertEqual(self.files(), ["networks/karate.edges.gz", "own/karate.zip"])
        self.assertEqual(self.server.ranges, [])

    def test_an_unknown_name_is_refused(self):
        self.assertIn("there is no data set karat;", self.fetch("karat", status=2))


def text_of(path):
    return gzip.open(path, "rt").read() if path.suffix == ".gz" else path.read_text()


def rows_of(name):
    return [re.split("[ ,]", line) for line in text_of(DATA / name).splitlines()]


def unordered(text):
    return sorted(sorted(row.split(",")) for row in text.split())


def joined(rows, gap):
    return "".join(gap.join(row) + "\n" for row in rows)


@unittest.skipUnless(DATA and (DATA / "as-published").exists(), "SYNTHGRAPH_DATA has no published files")
class Recipes(DataTest):
    """The prepared data, packed as its publishers describe it, must come back. SNAP's file is the published one."""

    def check(self, name, files, same=str.__eq__):
        self.server.files = {key: content if isinstance(content, bytes) else content.encode() for key, content in files.items()}
        before = self.files()
        self.fetch(name)
        for made in set(self.files()) - set(before):
            self.assertTrue(same(text_of(self.folder / made), text_of(DATA / made)), made)

    def test_networks_and_collections(self):
        self.check("gnutella", {"p2p-Gnutella08.txt.gz": gzip.compress((DATA / "as-published/p2p-Gnutella08.txt").read_bytes())})
        konect = {"a/out.a": "% asym\n" + joined(rows_of("networks/openflights.edges.gz"), " "), "a/README": "About"}
        self.check("openflights", {"download.tsv.opsahl-openflights.tar.bz2": tarred(konect, "bz2")})
        mesh = nx.read_edgelist(DATA / "networks/mesh_4elt2.edges.gz", nodetype=int)
        metis = "11143 32818\n" + joined(([str(w + 1) for w in mesh[v]] for v in range(len(mesh))), " ")
        self.check("mesh_4elt2", {"fe_4elt2.graph.bz2": bz2.compress(metis.encode())})
        self.check("MUTAG", {"MUTAG.zip": zipped({f"MUTAG/{path.stem}": text_of(path) for path in (DATA / "collections/MUTAG").iterdir()})})

    def test_graphs_with_properties(self):
        arcs = joined(rows_of("property/eucore_arcs.csv.gz")[1:] + [["580", "580"]], " ")
        departments = joined([[v, name[1:]] for v, name in rows_of("property/eucore_vertices.csv")[1:]] + [["580", "1"]], " ")
        self.check("eucore_classes", {"email-Eu-core.txt.gz": gzip.compress(arcs.encode()),
                                      "email-Eu-core-department-labels.txt.gz": gzip.compress(departments.encode())})
        ratings = joined((row + ["1289241911.7"] for row in rows_of("property/bitcoin_otc_arcs.csv.gz")[1:]), ",")
        self.check("bitcoin_otc", {"soc-sign-bitcoinotc.csv.gz": gzip.compress(ratings.encode())})
        cora = {"cora/cora.content": joined(([f"7{v}", "0", "1", topic] for v, topic in rows_of("property/cora_vertices.csv")[1:]), "\t"),
                "cora/cora.cites": joined(([f"7{v}", f"7{u}"] for u, v in rows_of("property/cora_edges.csv.gz")[1:]), "\t")}
        self.check("cora", {"cora.tgz": tarred(cora, "gz")},
                   lambda *both: unordered(both[0]) == unordered(both[1]))

    def test_logs(self):
        self.check("college_messages", {"CollegeMsg.txt.gz": gzip.compress(joined(rows_of("temporal/college_messages.csv.gz")[1:], " ").encode())})
        edits = ([user, page, f"{second}.0", label, "0.1", "-2"] for user, page, second, label in rows_of("temporal/jodie_wikipedia.csv.gz")[1:])
        self.check("jodie_wikipedia", {"wikipedia.csv": "user_id,item_id,timestamp,state_label,features\n" + joined(edits, ",")})
        flows = ([f"10.{u}", f"10.{v}", time.strftime("%m/%d/%Y-%H:%M", time.gmtime(int(second))), "smurf" if label == "1" else "-"]
                 for u, v, second, label in rows_of("temporal/darpa_weeks1to5.csv.gz")[1:])
        self.check("darpa_weeks1to5", {"darpa_original.csv": joined(flows, ",") + "1,2,07/06/1998-08:00,-\n"},
                   lambda made, real: re.sub(r"(?m)^\d+,\d+", "", made) == re.sub(r"(?m)^\d+,\d+", "", real))

    def test_tables(self):
        self.check("nsl_kdd_train20", {"KDDTrain+_20Percent.txt": joined((row[:-1] for row in rows_of("tabular/nsl_kdd_train20.csv.gz")[1:]), ",")})

        def is_half_of(rows):
            return lambda made, real: made.split()[0] == real.split()[0] and set(made.split()[1:]) <= {",".join(row) for row in rows}

        people = rows_of("tabular/adult_train.csv.gz")[1:] + rows_of("tabular/adult_test.csv.gz")[1:]
        adult = joined((row[:-1] + [">50K" if row[-1] == "1" else "<=50K"] for row in people + people[:1]), ", ").replace("unknown", "?")
        self.check("adult", {"adult.zip": zipped({"adult.data": adult, "adult.test": ""})}, is_half_of(people))
        header, *visits = rows_of("tabular/shoppers_train.csv.gz") + rows_of("tabular/shoppers_test.csv.gz")[1:]
        published = [header[:-1] + ["Revenue"]] + [row[:-2] + [str(row[-2] == "weekend").upper(), str(row[-1] == "1").upper()] for row in visits]
        self.check("shoppers", {"online+shoppers+purchasing+intention+dataset.zip": zipped({"a.csv": joined(published, ",")})}, is_half_of(visits))
