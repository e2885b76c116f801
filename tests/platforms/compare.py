"""Usage: compare.py REFERENCE PLATFORM... Fails unless each sample is the reference's, as far as docs/platforms.md promises."""
import math
import sys
from pathlib import Path

# Their fits round as the processor's matrix products do.
NOT_PROMISED = ("attributes-", "copula.")
# Their real numbers come straight from the system's logarithm or exponential.
TO_TWELVE_DIGITS = ("hyperbolic-truth.", "hyperbolic-published-truth.", "hyperbolic-fitted-truth.", "hyperbolic-scaled-truth.",
                    "weights-lognormal.")


def files_of(platform):
    folder = Path(platform) / "sample"
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def are_close(first, second):
    words = [text.replace(b",", b" ").split() for text in (first, second)]
    return len(words[0]) == len(words[1]) and all(a == b or math.isclose(float(a), float(b), rel_tol=1e-12) for a, b in zip(*words))


def is_allowed(name, expected, found):
    if expected is None or found is None:
        return False
    return name.startswith(NOT_PROMISED) or (name.startswith(TO_TWELVE_DIGITS) and are_close(expected, found))


def main(reference, *platforms):
    expected = files_of(reference)
    failed = not expected
    for platform in platforms:
        found = files_of(platform)
        differing = sorted(name for name in expected.keys() | found.keys() if expected.get(name) != found.get(name))
        wrong = [name for name in differing if not is_allowed(name, expected.get(name), found.get(name))]
        print(f"platforms: on {platform}, {len(expected) - len(differing)} of {len(expected)} files have the same bytes")
        for name in differing:
            print(f"  {name} {'DIFFERS' if name in wrong else 'differs, as it may'}")
        failed = failed or bool(wrong)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
