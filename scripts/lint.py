"""Formatting, clang-tidy, and the rules for headers. `./dev lint` configures the build and then runs this."""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import sysconfig
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SCRATCH = ROOT / "build" / "lint"
INCLUDE = ROOT / "include"
LAYERS = {"core": 0, "random": 1, "analysis": 2, "rewiring": 3, "metrics": 4, "models": 5, "io": 6, "interop": 7,
          "workflow": 8}
WARNINGS = [*(ROOT / "cmake" / "warnings.txt").read_text().split(), "-Werror"]
CATCH_MAIN = ROOT / "tests" / "support" / "main.cpp"
SECOND_JOB = ROOT / "cli" / "job" / "alone.cpp"  # It defines the same functions as mpi.cpp, so it is checked apart.
# Slow to compile, and included by many others.
PRECOMPILED = ["core/graph", "models/generate", "analysis/triangles", "analysis/communities", "rewiring/repairs",
               "io/detail/parsed_graph", "io/detail/table_reader", "io/model_file", "models/attributes/detail/generator_network",
               "models/attributes/attribute_model", "models/grammar/grammar", "models/restoration/estimators",
               "models/description", "workflow/model_list", "workflow/comparison"]
FRONT_ENDS = ["front", "cli", "python"]
COMPILER = "clang++-19"
Command = list[str]


def files(*folders: str, ending: str = "[hc]pp") -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob(f"*.{ending}"))


def build_flags() -> Command:
    """The include paths and definitions that the build uses anywhere."""
    flags = {f"-I{ROOT / folder}": None for folder in ("include", "front", "cli", "tests", "bench")}
    for entry in json.loads((ROOT / "build" / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags.update((word, None) for word in words if word.startswith(("-isystem", "-DSYNTHGRAPH")))
    return ["-std=c++20", *flags, f"-isystem{sysconfig.get_path('include')}"]


def layering_problems() -> list[str]:
    """Includes point one way, and one model never includes another."""
    problems = []
    for header in files("include"):
        own = header.relative_to(INCLUDE / "synthgraph").parts
        for included in re.findall(r'#include "synthgraph/(.+)"', header.read_text()) if len(own) > 1 else []:
            other = included.split("/")
            upward = other[0] != own[0] and LAYERS.get(other[0], 9) >= LAYERS[own[0]]
            sideways = own[0] == other[0] == "models" and len(other) > 2 and other[1] != own[1]
            if upward or sideways:
                problems.append(f"{header}: must not include {included}")
    return problems


def uses_of_detail() -> list[str]:
    """The command and the Python package are users of the library like any other."""
    return [f"{path}:{number}: a front end must not reach into the library's detail"
            for path in files(*FRONT_ENDS, ending="[hc]pp*")
            for number, line in enumerate(path.read_text().splitlines(), 1)
            if re.search(r"detail::|::detail\b|namespace detail|/detail/|/rewiring/", line)]


def undocumented_names() -> list[str]:
    """Doxygen finds all that lack a comment but concepts and enumerators."""
    problems = [complaint(["doxygen", "Doxyfile"])]
    for header in files("include"):
        public = re.sub(r"^namespace (synthgraph::)?detail\b.*?^}  // namespace [\w:]+$", "", header.read_text(),
                        flags=re.S | re.M)
        bare = re.findall(r"^(?!///).*\ntemplate .*\nconcept (\w+)", public, flags=re.M)
        for enumerators in re.findall(r"^enum class [^{]*{(.*?)};", public, flags=re.S | re.M):
            bare += re.findall(r"\w+", re.sub(r"(\w+,? +)?///<.*", "", enumerators))
        problems += [f"{header}: {name} is not documented" for name in bare]
    return problems


def edits_to_released_tests() -> list[str]:
    """What was written against a release stays as it was. SHA256SUMS has the form that sha256sum prints."""
    released = ROOT / "tests" / "released"
    recorded = set((released / "SHA256SUMS").read_text().splitlines())
    found = {f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(released)}"
             for path in released.glob("*/*.*")}
    return sorted({f"{released / line.split()[1]}: differs from SHA256SUMS" for line in recorded ^ found})


def python_commands() -> list[Command]:
    scripts = [str(path) for path in [*files("scripts", "bench", ending="py"), ROOT / "setup.py"]]
    package = str(ROOT / "python" / "synthgraph")
    return [["flake8", f"--config={ROOT / '.flake8'}", *scripts, package, f"{package}/_native.pyi", str(ROOT / "tests")],
            ["mypy", "--strict", "--ignore-missing-imports", f"--cache-dir={SCRATCH / 'mypy'}", *scripts, package]]


def stale_quotations(fix: bool) -> list[str]:
    """Code in the docs that follows `<!-- examples/NAME.cpp [part] -->` is that example, or its marked part."""
    def quote(match: re.Match[str]) -> str:
        code = (ROOT / match[1]).read_text()
        if match[2]:
            code = re.sub(r"^  ", "", code.split(f"  // {match[2].strip()}\n")[1], flags=re.M)
        return f"<!-- {match[1]}{match[2] or ''} -->\n```cpp\n{code}```"

    problems = []
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]:
        text = page.read_text()
        fresh = re.sub(r"<!-- (examples/\S+)( \[\w+\])? -->\n```cpp\n.*?```", quote, text, flags=re.S)
        if fix:
            page.write_text(fresh)
        elif fresh != text:
            problems.append(f"{page}: a quoted example is out of date; run ./dev lint --fix")
        if fresh.count("```cpp") != fresh.count(" -->\n```cpp"):
            problems.append(f"{page}: C++ in the docs must be quoted from examples/")
    return problems


def llvm_headers() -> str:
    return subprocess.run(["llvm-config-19", "--includedir"], capture_output=True, text=True, check=True).stdout.strip()


def build_tidy_plugin() -> Path:
    plugin = SCRATCH / "tidy_plugin.so"
    subprocess.run([COMPILER, "-std=c++20", "-shared", "-fPIC", "-DNDEBUG", *WARNINGS, "-isystem", llvm_headers(),
                    str(ROOT / "scripts" / "tidy_plugin.cpp"), "-o", str(plugin)], check=True)
    return plugin


def tidy_commands(flags: Command) -> list[Command]:
    """Most of clang-tidy's time goes into parsing the headers, so the programs are checked together, as two units."""
    units = []
    groups: list[tuple[list[str], list[Path]]] = [(["tests", "examples"], files("include")), ([*FRONT_ENDS, "bench"], [])]
    for folders, headers in groups:
        lines = [f'#include "{path}"' for path in headers]
        for number, path in enumerate(files(*folders, ending="cpp")):
            if path not in (CATCH_MAIN, SECOND_JOB):
                lines += [f"#define main main_{number}", f'#include "{path}"  // NOLINT', "#undef main"]
        units.append(SCRATCH / f"{folders[0]}.cpp")
        units[-1].write_text("\n".join(lines) + "\n")
    tidy = ["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", f"--load={build_tidy_plugin()}",
            "--checks=synthgraph-*"]
    plugin = [str(ROOT / "scripts" / "tidy_plugin.cpp"), "--", "-std=c++20", "-isystem", llvm_headers()]
    return [*([*tidy, str(unit), "--", *flags] for unit in [*units, SECOND_JOB]), [*tidy, *plugin]]


def complaint(command: Command) -> str:
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr or f"{command[0]} failed" if done.returncode else ""


@cache
def reached_from(header: Path) -> frozenset[Path]:
    """The library's headers that this one includes, directly or not."""
    direct = [INCLUDE / name for name in re.findall(r'#include "(synthgraph/.+)"', header.read_text())]
    return frozenset(direct).union(*map(reached_from, direct))


def check_headers_alone(flags: Command, pool: ThreadPoolExecutor) -> list[Future[str]]:
    """Each starts from the largest precompiled header that it includes itself, or else from the standard library."""
    standard = SCRATCH / "standard.hpp"
    standard.write_text("".join(sorted({line for path in files("include") for line in re.findall(r"#include <[a-z_]+>\n", path.read_text())})))
    compiler = [COMPILER, *flags, *WARNINGS]

    def pch_of(base: Path) -> str:
        return f"{SCRATCH / base.parent.name}-{base.stem}.pch"

    def precompile(base: Path) -> str:
        return complaint([*compiler, "-fpch-instantiate-templates", "-include", str(standard), "-include", str(base),
                          "-x", "c++-header", os.devnull, "-o", pch_of(base)])

    def check(header: Path) -> str:
        base = max(bases.keys() & {standard, header, *reached_from(header)}, key=lambda path: (len(reached_from(path)), path != standard, path))
        if bases[base].result():
            return ""  # It has been reported.
        return complaint([*compiler, "-fsyntax-only", "-include-pch", pch_of(base), "-include", str(header), "-x", "c++", os.devnull])

    bases = {base: pool.submit(precompile, base) for base in [standard, *(INCLUDE / "synthgraph" / f"{name}.hpp" for name in PRECOMPILED)]}
    return [*bases.values(), *(pool.submit(check, header) for header in files("include", *FRONT_ENDS, ending="hpp"))]


def main() -> int:
    fix = "--fix" in sys.argv
    SCRATCH.mkdir(parents=True, exist_ok=True)
    everything = map(str, files("include", *FRONT_ENDS, "tests", "bench", "examples", "scripts"))
    problems = [complaint(["clang-format-19", *(["-i"] if fix else ["--dry-run", "--Werror"]), *everything])]
    problems += layering_problems() + stale_quotations(fix) + edits_to_released_tests() + uses_of_detail()
    if not fix:
        flags = build_flags()
        problems += undocumented_names()
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            tidied = [pool.submit(complaint, command) for command in tidy_commands(flags) + python_commands()]
            problems += [check.result() for check in tidied + check_headers_alone(flags, pool)]
        for precompiled in SCRATCH.glob("*.pch"):
            precompiled.unlink()
    problems = [problem for problem in problems if problem]
    print(*problems, f"lint: {len(problems)} problems", sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
