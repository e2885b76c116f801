"""Turns each published file into what docs/data.md describes. A recipe returns the counts by which it is checked."""
import calendar
import gzip
import random
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import islice
from pathlib import Path

from published import Edges, lines_of, listed_edges, rows_of

Counts = dict[str, int]
Recipe = Callable[[Path, list[Path]], Counts]
Row = Sequence[object]

EUCORE_DEPARTMENTS = "email-Eu-core-department-labels.txt.gz"
ADULT_COLUMNS = ("age workclass fnlwgt education education_num marital_status occupation relationship race sex capital_gain "
                 "capital_loss hours_per_week native_country label")
NSL_KDD_COLUMNS = (
    "duration protocol_type service flag src_bytes dst_bytes land wrong_fragment urgent hot num_failed_logins logged_in "
    "num_compromised root_shell su_attempted num_root num_file_creations num_shells num_access_files num_outbound_cmds "
    "is_host_login is_guest_login count srv_count serror_rate srv_serror_rate rerror_rate srv_rerror_rate same_srv_rate "
    "diff_srv_rate srv_diff_host_rate dst_host_count dst_host_srv_count dst_host_same_srv_rate dst_host_diff_srv_rate "
    "dst_host_same_src_port_rate dst_host_srv_diff_host_rate dst_host_serror_rate dst_host_srv_serror_rate "
    "dst_host_rerror_rate dst_host_srv_rerror_rate attack difficulty label")


def write_lines(path: Path, lines: Iterable[str]) -> int:
    count = 0
    with gzip.open(path, "wt", compresslevel=4) if path.suffix == ".gz" else open(path, "w") as out:
        for count, line in enumerate(lines, 1):
            out.write(line + "\n")
    return count


def write_table(path: Path, names: str, rows: Iterable[Row]) -> int:
    """Returns the number of rows."""
    header = names.split()

    def lines() -> Iterable[str]:
        yield ",".join(header)
        for row in rows:
            if len(row) != len(header):
                raise ValueError(f"a row has {len(row)} cells, but should have {len(header)}")
            yield ",".join(map(str, row))
    return write_lines(path, lines()) - 1


def write_halves(paths: list[Path], names: str, rows: list[Row]) -> Counts:
    random.Random(0).shuffle(rows)
    half = len(rows) // 2
    write_table(paths[0], names, rows[:half])
    write_table(paths[1], names, rows[half:2 * half])
    return {"rows": len(rows)}


def simple(edges: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    return sorted({(min(u, v), max(u, v)) for u, v in edges if u != v})


def largest_component(edges: list[tuple[int, int]]) -> list[int]:
    unvisited = defaultdict(list)
    for u, v in edges:
        unvisited[u].append(v)
        unvisited[v].append(u)
    largest: list[int] = []
    while unvisited:
        root, waiting = unvisited.popitem()
        members = [root]
        while waiting:
            v = waiting.pop()
            if v in unvisited:
                members.append(v)
                waiting += unvisited.pop(v)
        largest = max(largest, members, key=len)
    return sorted(largest)


def network(parse: Callable[[Iterable[str]], Edges] = listed_edges, member: str = "*") -> Recipe:
    def recipe(raw: Path, out: list[Path]) -> Counts:
        edges = simple(parse(lines_of(raw, member)))
        ids = {v: number for number, v in enumerate(largest_component(edges))}
        return {"vertices": len(ids), "edges": write_lines(out[0], (f"{ids[u]} {ids[v]}" for u, v in edges if u in ids))}
    return recipe


def collection(raw: Path, out: list[Path]) -> Counts:
    arcs = write_lines(out[0], lines_of(raw, "*_A.txt"))
    graph_of_vertex = list(lines_of(raw, "*_graph_indicator.txt"))
    write_lines(out[1], graph_of_vertex)
    return {"graphs": len(set(graph_of_vertex)), "arcs": arcs}


def eucore(raw: Path, out: list[Path]) -> Counts:
    """Without loops, and without the people who then have no arc."""
    arcs = [arc for arc in listed_edges(lines_of(raw)) if arc[0] != arc[1]]
    linked = {v for arc in arcs for v in arc}
    departments = listed_edges(lines_of(raw.with_name(EUCORE_DEPARTMENTS)))
    return {"arcs": write_table(out[0], "source target", arcs),
            "vertices": write_table(out[1], "id department", ((v, f"d{number}") for v, number in departments if v in linked))}


def bitcoin_otc(raw: Path, out: list[Path]) -> Counts:
    return {"arcs": write_table(out[0], "source target weight", (row[:3] for row in rows_of(lines_of(raw))))}


def cora(raw: Path, out: list[Path]) -> Counts:
    papers = list(rows_of(lines_of(raw, "cora.content")))
    ids = {int(paper[0]): number for number, paper in enumerate(papers)}
    edges = simple((ids[u], ids[v]) for u, v in listed_edges(lines_of(raw, "cora.cites")))
    return {"edges": write_table(out[0], "source target", edges),
            "vertices": write_table(out[1], "id topic", enumerate(paper[-1] for paper in papers))}


def college_messages(raw: Path, out: list[Path]) -> Counts:
    return {"events": write_table(out[0], "source target timestamp", rows_of(lines_of(raw)))}


def jodie(raw: Path, out: list[Path]) -> Counts:
    """Without the features."""
    rows = (line.split(",", 4)[:4] for line in islice(lines_of(raw), 1, None))
    events = ((user, item, int(float(second)), label) for user, item, second, label in rows)
    return {"events": write_table(out[0], "user_id item_id timestamp state_label", events)}


def darpa(raw: Path, out: list[Path]) -> Counts:
    """The first five weeks, with numbers for the addresses."""
    @cache
    def seconds(text: str) -> int:
        return calendar.timegm(time.strptime(text, "%m/%d/%Y-%H:%M"))

    sixth_week = seconds("07/06/1998-00:00")
    hosts: dict[str, int] = defaultdict(lambda: len(hosts))
    events = [(hosts[source], hosts[target], seconds(when), int(attack != "-"))
              for source, target, when, attack in rows_of(lines_of(raw)) if seconds(when) < sixth_week]
    events.sort(key=lambda event: event[2])
    return {"events": write_table(out[0], "source target timestamp label", events), "attacks": sum(event[3] for event in events)}


def adult(raw: Path, out: list[Path]) -> Counts:
    rows = rows_of(line.replace("?", "unknown") for line in lines_of(raw, "adult.data"))
    return write_halves(out, ADULT_COLUMNS, [[*row[:-1], int(row[-1] == ">50K")] for row in rows])


def shoppers(raw: Path, out: list[Path]) -> Counts:
    header, *rows = rows_of(lines_of(raw, "*.csv"))
    labelled: list[Row] = [[*row, "weekend" if weekend == "TRUE" else "weekday", int(bought == "TRUE")] for *row, weekend, bought in rows]
    return write_halves(out, " ".join([*header[:-1], "label"]), labelled)


def nsl_kdd(raw: Path, out: list[Path]) -> Counts:
    return {"rows": write_table(out[0], NSL_KDD_COLUMNS, ([*row, int(row[-2] != "normal")] for row in rows_of(lines_of(raw))))}
