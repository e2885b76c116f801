"""GRAN's figures in plain numpy, on adjacency matrices. They check the library's, and are its peer in the benchmark."""
import networkx as nx
import numpy as np


def adjacency(graph):
    matrix = np.zeros((graph.vertex_count, graph.vertex_count))
    matrix[tuple(graph.edges.T)] = 1
    return np.maximum(matrix, matrix.T)


def degrees(a):
    return np.bincount(a.sum(1).astype(int)) / len(a)


def clustering(a):
    d = a.sum(1)
    return np.histogram((a @ a * a).sum(1) / np.maximum(d * (d - 1), 1), 100, (0, 1))[0] / len(a)


def spectrum(a):
    d = a.sum(1)
    scale = 1 / np.sqrt(np.maximum(d, 1))
    values = np.linalg.eigvalsh(scale[:, None] * (np.diag(d) - a) * scale)
    return np.histogram(np.minimum(values, 2), 200, (-1e-5, 2))[0] / len(a)


def orbits(a):
    """The mean of an orbit is the number of its graphlet times the vertices that take it there, over all vertices."""
    d = a.sum(1)
    paths = a @ a
    shared = paths * a
    at_vertex = shared.sum(1) / 2
    u, v = np.nonzero(np.triu(a))
    common = a[u] * a[v]
    triangles = at_vertex.sum() / 3
    wedges = (d * (d - 1) / 2).sum()
    cliques = (common @ a * common).sum() / 12
    diamonds = (shared * (shared - 1)).sum() / 4 - 6 * cliques
    cycles = ((paths * paths).sum() - 4 * wedges - d.sum()) / 8 - diamonds - 3 * cliques
    paws = (at_vertex * (d - 2)).sum() - 4 * diamonds - 12 * cliques
    stars = (d * (d - 1) * (d - 2) / 6).sum() - paws - 2 * diamonds - 4 * cliques
    chains = ((d[u] - 1) * (d[v] - 1)).sum() - 3 * triangles - 2 * paws - 4 * cycles - 6 * diamonds - 12 * cliques
    wedges -= 3 * triangles
    return np.array([d.sum(), 2 * wedges, wedges, 3 * triangles, 2 * chains, 2 * chains, 3 * stars, stars, 4 * cycles,
                     paws, 2 * paws, paws, 2 * diamonds, 2 * diamonds, 4 * cliques]) / len(a)


def mmd2(first, second, sigma):
    width = max(map(len, first + second))
    x, y = (np.array([np.pad(one, (0, width - len(one))) for one in samples]) for samples in (first, second))

    def mean_kernel(rows, others):
        return np.mean([np.exp(-(np.abs(others - row).sum(1) / 2) ** 2 / (2 * sigma ** 2)).mean() for row in rows])

    return mean_kernel(x, x) + mean_kernel(y, y) - 2 * mean_kernel(x, y)


DESCRIPTORS = {"degree": (degrees, 1), "clustering": (clustering, 0.1), "orbit": (orbits, 30), "spectrum": (spectrum, 1)}


def describe(graphs):
    matrices = [adjacency(graph) for graph in graphs]
    return {name: list(map(descriptor, matrices)) for name, (descriptor, _) in DESCRIPTORS.items()}


def discrepancies(first, second):
    return {name: mmd2(first[name], second[name], sigma) for name, (_, sigma) in DESCRIPTORS.items()}


def novelty(generated, training):
    """networkx tests for isomorphism, among graphs that agree in their degrees and their neighbours'."""
    def entry(graph):
        a = adjacency(graph)
        return tuple(sorted(zip(a.sum(1), a @ a.sum(1)))), graph

    def is_among(key, graph, known):
        return any(nx.is_isomorphic(graph.to_networkx(), other.to_networkx()) for other in known.get(key, []))

    seen, earlier, unique, novel = {}, {}, 0, 0
    for key, graph in map(entry, training):
        seen.setdefault(key, []).append(graph)
    for key, graph in map(entry, generated):
        unique += not is_among(key, graph, earlier)
        novel += not is_among(key, graph, seen)
        earlier.setdefault(key, []).append(graph)
    return {"unique": unique / len(generated), "novel": novel / len(generated)}


def gran(real, generated):
    return {**discrepancies(describe(real), describe(generated)), "unique": novelty(generated, [])["unique"]}


def everything(real, generated, training):
    described = describe(real)
    own, of_training = discrepancies(described, describe(generated)), discrepancies(described, describe(training))
    return {**own, "ratio": np.mean([own[name] / of_training[name] for name in own]), **novelty(generated, training)}
