"""Times GRAN's figures on ENZYMES against a stand-in, beside the tests' plain numpy version. `./dev bench python` runs it."""
import os
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Each side has one thread. numpy reads this as it is imported.

import plain_metrics  # noqa: E402
import synthgraph  # noqa: E402

ROUNDS = 9
# Papers hold a fifth of a collection out.
ONE_IN = 5


def race(title: str, peer: Callable[..., dict[str, float]], *sets: list[synthgraph.Graph]) -> None:
    our_times, their_times = [], []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        ours = synthgraph.gran_metrics(*sets, threads=1)
        middle = time.perf_counter()
        theirs = peer(*sets)
        our_times.append(middle - start)
        their_times.append(time.perf_counter() - middle)
    our_time, their_time = statistics.median(our_times), statistics.median(their_times)
    gap = max(abs(ours[name] - theirs[name]) for name in ours)
    print(f"{title}: synthgraph {our_time:.3f} s, numpy {their_time:.3f} s, {their_time / our_time:.1f} times as fast; they differ by {gap:.0e}")


def main() -> None:
    path = Path(os.environ["SYNTHGRAPH_DATA"]) / "collections" / "ENZYMES"
    if not path.exists():
        sys.exit("This needs real data; './dev data ENZYMES' downloads it.")
    warnings.simplefilter("ignore", synthgraph.Note)
    real = synthgraph.read(path)
    race("All graphs against as many", plain_metrics.gran, real, synthgraph.imitate(real, seed=1))
    training = [graph for place, graph in enumerate(real) if place % ONE_IN]
    race("With a training set", plain_metrics.everything, real[::ONE_IN], synthgraph.imitate(training, seed=1), training)


if __name__ == "__main__":
    main()
