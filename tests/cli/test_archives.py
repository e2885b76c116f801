"""Compressed files, archives, and data that is spread over several files."""
import bz2
import gzip
import io
import lzma
import subprocess
import tarfile
import zipfile

from support import CommandTest

EDGES = "".join(f"{i} {(i * i + 1) % 30000}\n" for i in range(60000)).encode()
TRIANGLE = b"0 1\n1 2\n2 0\n"
OGB = {"raw/edge.csv.gz": gzip.compress(b"0,1\n1,2\n0,1\n"), "raw/num-node-list.csv.gz": gzip.compress(b"4\n2\n"),
       "raw/num-edge-list.csv.gz": gzip.compress(b"2\n1\n"), "RELEASE_v1.txt": b"One."}


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


def zstd(content):
    return subprocess.run(["zstd", "-c"], input=content, capture_output=True, check=True).stdout


COMPRESSORS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lambda content: lzma.compress(content, preset=1), "zst": zstd}


class Archives(CommandTest):
    def put(self, files):
        for name, content in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(content)

    def counts(self, words, **options):
        found = self.json(f"stats --bootstrap 0 {words}", **options)
        return found["vertices"], found["edges"]

    def packings(self, content):
        files = {"set/README.txt": b"Read me.", "set/LICENSE": b"Free.", "set/meta.g": b"name: g", "set/out.g": content,
                 "__MACOSX/set/._out.g": b"\0"}
        packed = {"g.zip": zipped(files), "g.tar": tarred(files), "inner.zip": zipped({"Zoë.gz": gzip.compress(content)})}
        for ending, compress in COMPRESSORS.items():
            packed |= {f"g.{ending}": compress(content), f"g.tar.{ending}": compress(tarred(files))}
        return packed

    def test_each_packing_gives_the_same_graph_and_leaves_no_file(self):
        self.put({"plain": EDGES})
        expected = self.counts("plain")
        packed = self.packings(EDGES)
        self.put(packed)
        for name, content in packed.items():
            with self.subTest(name):
                self.assertEqual(self.counts(name), expected)
                self.assertEqual(self.counts("-", input=content), expected)
        self.assertEqual(self.files(), sorted(["plain", *packed]))

    def test_a_cut_one_is_refused(self):
        for name, content in self.packings(EDGES).items():
            with self.subTest(name):
                self.put({name: content[:len(content) // 2]})
                self.assert_fails(f"stats {name}", "truncated")

    def test_logs_and_tables_are_found_too(self):
        self.put({"log.zip": zipped({"log.csv": b"user,item,timestamp\na,x,1\nb,x,9000\n"}),
                  "rows.csv.xz": lzma.compress(b"a,b\n0.5,1.25\n0.75,3.5\n")})
        self.assertEqual(self.json("stats log.zip")["events"], 2)
        self.assertEqual(self.json("stats rows.csv.xz")["rows"], 2)

    def test_several_files_are_listed_to_choose_from(self):
        self.put({"two.zip": zipped({"d/a.txt": TRIANGLE, "d/b.txt": b"0 1\n", "README": b"Two."})})
        self.assert_fails("stats two.zip", "--member NAME:\n  d/a.txt\n  d/b.txt\n")
        self.assertEqual(self.counts("two.zip --member a.txt"), (3, 3))
        self.assertEqual(self.counts("two.zip --member d/b.txt"), (2, 1))
        self.assert_fails("stats two.zip --member c.txt", "has no 'c.txt'")

    def test_data_whose_name_begins_like_paperwork_is_not_passed_over(self):
        for name in ("citations.txt", "licensees.txt", "changes.csv", "notice_board.txt"):
            self.put({"one.zip": zipped({name: TRIANGLE, "CITATION.cff": b"Cite.", "LICENSE-MIT": b"Free.", "LICENSE_BSD": b"Too."}),
                      "two.zip": zipped({name: TRIANGLE, "other.txt": b"0 1\n"})})
            self.assertEqual(self.counts("one.zip"), (3, 3))
            self.assert_fails("stats two.zip", "holds 2 data files")

    def test_a_spreadsheet_is_named(self):
        self.put({"g.xlsx": zipped({"[Content_Types].xml": b"<Types/>", "xl/workbook.xml": b"<workbook/>"})})
        self.assert_fails("stats g.xlsx", "spreadsheet")

    def test_unpacking_has_a_limit_that_a_flag_raises(self):
        for name, content in self.packings(EDGES).items():
            if name != "g.tar":
                with self.subTest(name):
                    self.put({name: content})
                    self.assert_fails(f"stats {name} --max-unpacked 300000", "raise --max-unpacked")
        self.put({"bomb.gz": gzip.compress(b"0 1\n" * 2 ** 18) * 4096})
        self.assert_fails("stats bomb.gz", "raise --max-unpacked")

    def test_ogb_folders(self):
        self.put({f"mols/{name}": content for name, content in OGB.items()} | {"mols.zip": zipped(OGB)})
        for name in ("mols", "mols/raw", "mols.zip"):
            self.assertEqual(self.counts(name), (6, 3))
            self.assertEqual(self.json(f"convert {name} out.g6")["graphs"], 2)
        self.put({"one/edge.csv": b"0,1\n1,0\n", "one/num-node-list.csv": b"3\n", "one/num-edge-list.csv": b"2\n"})
        self.assertEqual(self.counts("one --directed"), (3, 2))
        self.put({"one/num-edge-list.csv": b"3\n"})
        self.assert_fails("stats one", "truncated")

    def test_a_tu_collection_in_an_archive(self):
        self.put({"T.zip": zipped({"T/T_A.txt": b"1, 2\n2, 1\n", "T/T_graph_indicator.txt": b"1\n1\n2\n",
                                   "T/T_graph_labels.txt": b"0\n1\n"})})
        self.assertEqual(self.json("stats T.zip")["graphs"], 2)

    def test_graphalytics_pairs(self):
        files = {"g.v": b"1\n2\n5\n9\n", "g.e": b"1 2 0.5\n2 1 0.25\n2 5 1.5\n", "g.properties": b"graph.g.directed = true\n"}
        self.put(files | {"g.tar.zst": zstd(tarred(files | {"g-BFS": b"1 0\n"}))})
        for name in ("g.v", "g.e", "g.tar.zst"):
            self.assertEqual(list(self.json(f"convert {name} out.edges").values()), [4, 3])
        self.put({"g.v": b"1\n2\n"})
        self.assert_fails("stats g.e", "truncated")
