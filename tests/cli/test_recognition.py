"""Files in the layouts that publishers use, at sizes from a few rows to many windows. None may be misread."""
import datetime
import json
import random
import subprocess

from support import PROGRAM, CommandTest

SIZES = [(12, 25), (75, 400), (3000, 40000)]
EPOCH = 1_600_000_000


def lines(rows, separator=" ", header=None):
    return "".join(separator.join(map(str, row)) + "\n" for row in ([header.split()] if header else []) + list(rows))


def iso(time):
    return datetime.datetime.fromtimestamp(time, datetime.timezone.utc).strftime("%Y-%m-%dT%H:%M:%S")


class Layouts:
    """Each method returns {name: (text, what a reading must find)}. The doubtful ones may also be refused."""

    def __init__(self, vertices, edges):
        self.chance = chance = random.Random(vertices)
        pairs = set()
        while len(pairs) < edges:
            pairs.add(tuple(sorted(chance.sample(range(vertices), 2))))
        self.pairs = [pair[::chance.choice((1, -1))] for pair in chance.sample(sorted(pairs), edges)]
        self.size = vertices
        self.graph = {"vertices": len({v for pair in pairs for v in pair}), "edges": edges}
        self.sources, self.targets = (len(set(side)) for side in zip(*self.pairs))
        self.two_mode = {"vertices": self.sources + self.targets, "edges": edges}
        self.times = [EPOCH + 500 * i for i in range(edges)]
        self.log = {"sources": self.sources, "targets": self.targets, "events": edges,
                    "snapshots": self.times[-1] // 3600 - EPOCH // 3600 + 1}

    def rows(self, make, pairs=None):
        return [make(u, v, t) for (u, v), t in zip(pairs or self.pairs, self.times)]

    def stars(self):
        return self.chance.randint(1, 5)

    def graphs(self):
        chance, rows, count = self.chance, self.rows, len(self.pairs)
        ordered = sorted(self.pairs)
        texts = {
            "sorted.txt": lines(ordered),
            "weighted.txt": lines(rows(lambda u, v, t: (u, v, self.stars()))),
            "sorted-weighted.txt": lines(rows(lambda u, v, t: (u, v, chance.randrange(self.size)), ordered)),
            "sorted-features.txt": lines(rows(lambda u, v, t: (u, v, chance.random(), chance.random(), chance.random()), ordered)),
            "konect-like.txt": lines(rows(lambda u, v, t: (u, v, 1, t))),
            "trust.csv": lines(rows(lambda u, v, t: (u, v, chance.randint(-10, 10), t)), ","),
            "huge-ids.txt": lines(rows(lambda u, v, t: (10 ** 17 + 7919 * u, 10 ** 17 + 7919 * v))),
            "nine-digit-ids.txt": lines(rows(lambda u, v, t: (EPOCH + 997 * u, EPOCH + 997 * v, self.stars()))),
            "contacts.dat": lines(rows(lambda u, v, t: ((t - EPOCH) // 25 + 140, 1100 + u, 1100 + v, "MED", f"G{v % 3}")), "\t"),
            "contacts-epoch.dat": lines(rows(lambda u, v, t: (t, u, v))),
            "contacts.csv": lines(rows(lambda u, v, t: (t - EPOCH, u, v)), ",", "t i j"),
            "dated.txt": lines(rows(lambda u, v, t: (iso(t).replace("T", " "), f"p{u}", f"p{v}"))),
            "time-between.csv": lines(rows(lambda u, v, t: (u, t, v)), ","),
            "weight-between.txt": lines(rows(lambda u, v, t: (u, chance.random(), v))),
            "triples.tsv": lines(rows(lambda u, v, t: (f"/m/{u}", f"relation{u * v % 4}", f"/m/{v}")), "\t"),
            "arrows.txt": lines(rows(lambda u, v, t: (u, "->", v))),
            "keyed.csv": lines([(i + 500, *pair) for i, pair in enumerate(self.pairs)], ",", "id p q"),
            "r.txt": '"from" "to"\n' + lines((f'"{i + 1}"', *pair) for i, pair in enumerate(self.pairs)),
            "payments.csv": lines(rows(lambda u, v, t: (f"0x{t:x}", t // 9, f"a{u}", f"a{v}", chance.random())), ",",
                                  "hash block from_address to_address value"),
            "proteins.txt": lines(rows(lambda u, v, t: (f"9606.P{u}", f"9606.P{v}", 900)), " ", "protein1 protein2 combined_score"),
            "trips.csv": lines(rows(lambda u, v, t: (t % 977, iso(t), iso(t + 9), u, v, "Member")), ",",
                               "Duration StartDate EndDate StartStationId EndStationId Kind"),
            "coordinates.csv": lines(rows(lambda u, v, t: (u, v, 1.0)), ",", "row col data"),
            "friends.csv": lines(rows(lambda u, v, t: (u, v, "close", 1990 + u % 9)), ",", "user_id friend_id kind since"),
            "commented-header.txt": "# weight source target\n" + lines(rows(lambda u, v, t: (self.stars(), u, v))),
            "tags.csv": lines(rows(lambda u, v, t: (f"#t{u}", f"#t{v}")), ",", "source target"),
            "some-tags.txt": lines(rows(lambda u, v, t: ("#" * (u % 2) + f"t{u}", "#" * (v % 2) + f"t{v}"))),
            "addresses.txt": lines(rows(lambda u, v, t: (f"10.1.{u // 200 + 10}.{u % 200}", f"10.1.{v // 200 + 10}.{v % 200}"))),
            "addresses6.txt": lines(rows(lambda u, v, t: (f"fe80::{u:x}", f"fe80::{v:x}"))),
            "codes.txt": lines(rows(lambda u, v, t: (f"0704.{u:04}", f"0704.{v:04}"))),
            "quoted-lines.csv": lines(rows(lambda u, v, t: (u, v, '"one\ntwo"')), ",", "source target remark"),
            "windows.csv": lines(self.pairs, ";", "From To").replace("\n", "\r\n"),
            "old-mac.txt": lines(self.pairs).replace("\n", "\r"),
        }
        found = {name: (text, self.graph) for name, text in texts.items()}
        found["utf-16.txt"] = (lines(rows(lambda u, v, t: (f"😀{u}", f"😀{v}"))).encode("utf-16"), self.graph)
        whole = {"vertices": self.size, "edges": count}
        from_one = rows(lambda u, v, t: (u + 1, v + 1))
        neighbours = {v: [] for v in range(self.size)}
        for u, v in self.pairs:
            neighbours[u].append(v)
        return found | {
            "counts.txt": (lines([(self.size, count), *from_one]), whole),
            "counts-weighted.txt": (lines([(self.size, count), *rows(lambda u, v, t: (u, v, self.stars()))]), whole),
            "counts-apart.txt": (lines([(self.size,), (count,), *self.pairs]), whole),
            "counts-square.txt": (lines([(self.size, self.size, count), *from_one]), whole),
            "pace.gr": (f"p tw {self.size} {count}\n" + lines(from_one), whole),
            "lists.txt": (lines((u, *some) for u, some in neighbours.items()), whole),
            "lists.csv": (lines(((f"n{u}", *(f"n{v}" for v in some)) for u, some in neighbours.items()), ","), whole),
            "lists-colon.txt": (lines((f"{u}:", *some) for u, some in neighbours.items()), whole),
            "ratings.csv": (lines(rows(lambda u, v, t: (u, v, self.stars(), t)), ",", "User-ID Book_ID Rating Time"), self.two_mode),
            "ratings.dat": (lines(rows(lambda u, v, t: (u, v, self.stars(), t)), "::"), self.two_mode),
            "enrolled.csv": (lines(self.pairs, ",", "studentId courseId"), self.two_mode),
            "tagged.csv": (lines(rows(lambda u, v, t: (f"#t{u}", f"user{v}")), ",", "hashtag user"), self.two_mode),
        }

    def doubtful_graphs(self):
        rows, count = self.rows, len(self.pairs)
        return {
            "numbered.csv": (lines([(i, *pair) for i, pair in enumerate(self.pairs)], ","), self.graph),
            "keys.csv": (lines(self.pairs, ",", "plant_id pollinator_id"), self.two_mode),
            "tuples.txt": (lines(rows(lambda u, v, t: ((u, 0), (v, 0), {}))), self.graph),
            "printed.txt": (lines([(pair,) for pair in self.pairs]), self.graph),
            "words.txt": (lines(rows(lambda u, v, t: ("node", u, "node", v))), self.graph),
            "cut.txt": (lines([(self.size, count + 5), *self.pairs]), {"refused": True}),
            "prose.txt": ("This is a read me file.\nIt has no graph in it at all.\nSorry about that\n", {"refused": True}),
            "column.txt": (lines((u,) for u, _ in self.pairs), {"refused": True}),
        }

    def logs(self):
        rows = self.rows
        texts = {
            "plain.txt": lines(rows(lambda u, v, t: (u, v, t))),
            "time-first.txt": lines(rows(lambda u, v, t: (t, u, v))),
            "rated.tsv": lines(rows(lambda u, v, t: (u, v, self.stars(), t)), "\t"),
            "milli.csv": lines(rows(lambda u, v, t: (u, v, t * 10 ** 3)), ",", "u i ts"),
            "micro.csv": lines(rows(lambda u, v, t: (t * 10 ** 6, u, v)), ",", "EVENT_TIME srcNode dstNode"),
            "nano.csv": lines(rows(lambda u, v, t: (u, v, t * 10 ** 9)), ","),
            "serial.csv": lines(rows(lambda u, v, t: (u, v, t / 86400 + 25569)), ",", "Sender Receiver Time"),
            "apart.txt": lines(rows(lambda u, v, t: (u, v, iso(t).replace("T", " ")))),
            "compact.csv": lines(rows(lambda u, v, t: (u, v, iso(t).translate(str.maketrans("", "", "-T:")))), ","),
            "unnamed-time.csv": lines(rows(lambda u, v, t: (f"c{u}", f"s{v}", 2.5, iso(t))), ",", "who where cost at"),
            "indexed.csv": lines([(i, *row) for i, row in enumerate(rows(lambda u, v, t: (u, v, t)))], ",", "_ userId itemId createdAt")[1:],
        }
        return {name: (text, self.log) for name, text in texts.items()}

    def tables(self):
        chance, count = self.chance, len(self.pairs)

        def table(make, header=None, separator=","):
            return lines((make(i) for i in range(count)), separator, header), {"rows": count}

        def number(high):
            return chance.randint(1, high)

        return {
            "floats.txt": table(lambda i: (chance.random(), chance.random()), separator=" "),
            "thousandths.csv": table(lambda i: (f"{1 + 8 * chance.random():.3f}", f"{1 + 8 * chance.random():.3f}")),
            "body.csv": table(lambda i: (150 + number(40), 50 + number(60)), "height weight"),
            "people.csv": table(lambda i: (i, f"name{i}", number(70), chance.choice("MF")), "id name age sex"),
            "classes.csv": table(lambda i: (i, f"topic{number(4)}"), "id topic"),
            "census.data": table(lambda i: (number(70), chance.choice(["a b", "c"]), number(10 ** 6), "x", number(16), "y"), separator=", "),
            "flows.csv": table(lambda i: (number(9), "tcp", number(999), number(999), i % 2), "duration protocol src_bytes dst_bytes label"),
            "series.csv": table(lambda i: (iso(EPOCH + 86400 * i), chance.random(), number(99)), "date open volume"),
            "survey.csv": table(lambda i: [number(5) for _ in range(6)], "q1 q2 q3 q4 q5 q6"),
            "gaps.csv": table(lambda i: (i, f"w{i}", *[number(99) + 0.5 if k < i % 4 else "" for k in range(3)]), "n word a b c"),
            "units.csv": ("height,mass,kind\ncm,kg,\n" + table(lambda i: (number(99) + 0.5, number(99), "a"))[0], {"rows": count}),
            "groups.csv": ("left,,right,\nx,y,x,y\n" + table(lambda i: [chance.random() for _ in range(4)])[0], {"rows": count}),
        }

    def doubtful_tables(self):
        chance, count = self.chance, len(self.pairs)
        return {
            "scores.csv": (lines([[chance.randint(40, 99) for _ in range(8)] for _ in range(count)], ","), {"rows": count}),
            "names.csv": (lines([(i + 1, f"name{i}") for i in range(count)], ","), {"rows": count}),
            "sizes.csv": ("170,65,30\n181,80,41\n158,52,27\n", {"rows": 3}),
            "places.csv": (lines([(f"n{i}", f"c{i % 7}", f"k{i % 3}") for i in range(count)], ",", "name city country"), {"rows": count}),
        }


class Recognition(CommandTest):
    def check(self, group, flags="", may_refuse=False):
        for size in SIZES:
            for name, (text, expected) in group(Layouts(*size)).items():
                with self.subTest(name, size=size):
                    (self.folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
                    done = subprocess.run([PROGRAM, "stats", name, "--json", "--bootstrap", "0", *flags.split()], cwd=self.folder,
                                          capture_output=True, text=True, timeout=60)
                    if not (may_refuse and done.returncode == 1):
                        self.assertEqual(done.returncode, 0, done.stderr)
                        found = json.loads(done.stdout)
                        self.assertEqual({key: found.get(key) for key in expected}, expected, done.stderr)

    def test_graphs(self):
        self.check(Layouts.graphs)

    def test_doubtful_graphs(self):
        self.check(Layouts.doubtful_graphs, may_refuse=True)

    def test_logs(self):
        self.check(Layouts.logs, "--kind events")

    def test_tables(self):
        self.check(Layouts.tables)

    def test_doubtful_tables(self):
        self.check(Layouts.doubtful_tables, may_refuse=True)
