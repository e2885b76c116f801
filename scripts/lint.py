"""Formatting, clang-tidy, and the rules for headers. `./dev lint` configures the build and then runs this."""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SCRATCH = ROOT / "build" / "lint"
INCLUDE = ROOT / "include"
LAYERS = {"core": 0, "random": 1, "analysis": 2, "metrics": 3, "models": 3, "io": 4, "interop": 4}
WARNINGS = [*(ROOT / "cmake" / "warnings.txt").read_text().split(), "-Werror"]
COMPILER = "clang++-19"
Command = list[str]


def files(*folders: str, ending: str = "[hc]pp") -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob(f"*.{ending}"))


def build_flags() -> Command:
    """The include paths and definitions that the build uses anywhere."""
    flags = {f"-I{ROOT / folder}": None for folder in ("include", "cli", "tests", "bench")}
    for entry in json.loads((ROOT / "build" / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags.update((word, None) for word in words if word.startswith(("-isystem", "-DSYNTHGRAPH")))
    return ["-std=c++20", *flags]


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


def tidy_commands(flags: Command) -> list[Command]:
    """Most of clang-tidy's time goes into the headers, so each program is checked as one unit."""
    commands = []
    for folder in ("tests", "cli", "bench", "examples"):
        lines = []
        sources = [path for path in files(folder, ending="cpp") if path != ROOT / "tests" / "support" / "main.cpp"]
        for path in files("include") if folder == "tests" else []:
            lines.append(f'#include "{path}"')
        for number, path in enumerate(sources):
            lines += [f"#define main main_{number}", f'#include "{path}"  // NOLINT', "#undef main"]
        unit = SCRATCH / f"{folder}.cpp"
        unit.write_text("\n".join(lines) + "\n")
        config = ROOT / ".clang-tidy"
        commands.append(["clang-tidy-19", "--quiet", f"--config-file={config}", str(unit), "--", *flags])
    return commands


def header_commands(flags: Command) -> list[Command]:
    """Each header compiles alone. The standard library is precompiled, which makes this several times faster."""
    standard = sorted({name for path in files("include") for name in re.findall(r"#include <[a-z_]+>", path.read_text())})
    prefix = SCRATCH / "standard.hpp"
    prefix.write_text("\n".join(standard) + "\n")
    subprocess.run([COMPILER, *flags, "-fpch-instantiate-templates", "-x", "c++-header", prefix, "-o", f"{prefix}.pch"], check=True)
    check = [COMPILER, *flags, *WARNINGS, "-fsyntax-only", "-include-pch", f"{prefix}.pch", "-x", "c++", os.devnull]
    return [[*check, "-include", str(header)] for header in files("include", "cli", ending="hpp")]


def complaint(command: Command) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr or f"{command[0]} failed" if done.returncode else ""


def main() -> int:
    fix = "--fix" in sys.argv
    SCRATCH.mkdir(parents=True, exist_ok=True)
    everything = map(str, files("include", "cli", "tests", "bench", "examples"))
    problems = [complaint(["clang-format-19", *(["-i"] if fix else ["--dry-run", "--Werror"]), *everything])]
    problems += layering_problems() + stale_quotations(fix)
    if not fix:
        flags = build_flags()
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            problems += pool.map(complaint, tidy_commands(flags) + header_commands(flags))
    problems = [problem for problem in problems if problem]
    print(*problems, f"lint: {len(problems)} problems", sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
