"""Where each data set is published, what is made of it, and the counts that it must have."""
from dataclasses import dataclass

import recipes
from published import gml_edges, metis_edges
from recipes import Counts, Recipe, network

SNAP = "https://snap.stanford.edu/data/"
NEWMAN = "https://websites.umich.edu/~mejn/netdata/"
UCI = "https://archive.ics.uci.edu/static/public/"


@dataclass(frozen=True)
class DataSet:
    name: str
    # Only a file's name, if no lasting address is known.
    address: str
    recipe: Recipe
    outputs: list[str]
    counts: Counts
    # Files beside that one, which the recipe needs too.
    companions: tuple[str, ...] = ()

    @property
    def site(self) -> str:
        return self.address.rpartition("/")[0]

    @property
    def file_names(self) -> list[str]:
        return [self.address.rpartition("/")[2], *self.companions]


def collection(name: str, graphs: int, arcs: int) -> DataSet:
    return DataSet(name, f"https://www.chrsmrrs.com/graphkerneldatasets/{name}.zip", recipes.collection,
                   [f"collections/{name}/{name}_{part}.txt.gz" for part in ("A", "graph_indicator")], {"graphs": graphs, "arcs": arcs})


def graph(name: str, address: str, vertices: int, edges: int, recipe: Recipe = network()) -> DataSet:
    return DataSet(name, address, recipe, [f"networks/{name}.edges.gz"], {"vertices": vertices, "edges": edges})


def halves(name: str) -> list[str]:
    return [f"tabular/{name}_{half}.csv.gz" for half in ("train", "test")]


GML = network(gml_edges, "*.gml")

DATA_SETS = [
    collection("MUTAG", 188, 7442),
    collection("ENZYMES", 600, 74564),
    collection("NCI1", 4110, 265506),
    collection("IMDB-BINARY", 1000, 193062),
    collection("IMDB-MULTI", 1500, 197806),
    collection("REDDIT-BINARY", 2000, 1991016),
    collection("deezer_ego_nets", 9629, 1256606),
    graph("karate", NEWMAN + "karate.zip", 34, 78, GML),
    graph("dolphins", NEWMAN + "dolphins.zip", 62, 159, GML),
    graph("lesmis", NEWMAN + "lesmis.zip", 77, 254, GML),
    graph("polblogs", NEWMAN + "polblogs.zip", 1222, 16714, GML),
    graph("astroph", NEWMAN + "astro-ph.zip", 14845, 119652, GML),
    graph("eucore", SNAP + "email-Eu-core.txt.gz", 986, 16064),
    graph("grqc", SNAP + "ca-GrQc.txt.gz", 4158, 13422),
    graph("gnutella", SNAP + "p2p-Gnutella08.txt.gz", 6299, 20776),
    graph("wikivote", SNAP + "wiki-Vote.txt.gz", 7066, 100736),
    graph("brightkite", SNAP + "loc-brightkite_edges.txt.gz", 56739, 212945),
    graph("epinions", SNAP + "soc-Epinions1.txt.gz", 75877, 405739),
    graph("gowalla", SNAP + "loc-gowalla_edges.txt.gz", 196591, 950327),
    graph("anybeat", "https://nrvis.com/download/data/soc/soc-anybeat.zip", 12645, 49132, network(member="*.edges")),
    graph("openflights", "http://konect.cc/files/download.tsv.opsahl-openflights.tar.bz2", 2905, 15645, network(member="out.*")),
    graph("mesh_4elt2", "https://sites.cc.gatech.edu/dimacs10/archive/data/walshaw/fe_4elt2.graph.bz2", 11143, 32818, network(metis_edges)),
    graph("internet_as", "internet_as.edges", 23748, 58414),
    DataSet("eucore_classes", SNAP + "email-Eu-core.txt.gz", recipes.eucore, ["property/eucore_arcs.csv.gz", "property/eucore_vertices.csv"],
            {"arcs": 24929, "vertices": 986}, companions=(recipes.EUCORE_DEPARTMENTS,)),
    DataSet("bitcoin_otc", SNAP + "soc-sign-bitcoinotc.csv.gz", recipes.bitcoin_otc, ["property/bitcoin_otc_arcs.csv.gz"], {"arcs": 35592}),
    DataSet("cora", "https://linqs-data.soe.ucsc.edu/public/lbc/cora.tgz", recipes.cora,
            ["property/cora_edges.csv.gz", "property/cora_vertices.csv"], {"edges": 5278, "vertices": 2708}),
    DataSet("adult", UCI + "2/adult.zip", recipes.adult, halves("adult"), {"rows": 32561}),
    DataSet("shoppers", UCI + "468/online+shoppers+purchasing+intention+dataset.zip", recipes.shoppers, halves("shoppers"), {"rows": 12330}),
    DataSet("nsl_kdd_train20", "KDDTrain+_20Percent.txt", recipes.nsl_kdd, ["tabular/nsl_kdd_train20.csv.gz"], {"rows": 25192}),
    DataSet("college_messages", SNAP + "CollegeMsg.txt.gz", recipes.college_messages, ["temporal/college_messages.csv.gz"], {"events": 59835}),
    DataSet("darpa_weeks1to5", "https://raw.githubusercontent.com/Stream-AD/MIDAS/master/data/DARPA/darpa_original.csv", recipes.darpa,
            ["temporal/darpa_weeks1to5.csv.gz"], {"events": 1582829, "attacks": 903080}),
    DataSet("jodie_wikipedia", "https://snap.stanford.edu/jodie/wikipedia.csv", recipes.jodie, ["temporal/jodie_wikipedia.csv.gz"],
            {"events": 157474}),
]
