"""Writes the manual's tables of models and flags from the catalogue. Usage: model_tables.py COMMAND [--check]

A table follows the line `<!-- models -->`, or `<!-- flags: NAME... -->`.
"""
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
Entry = dict[str, Any]


def table(rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in rows]
    lines.insert(1, "|" + "---|" * len(rows[0]))
    return "".join(line + "\n" for line in lines)


def with_code(text: str) -> str:
    return re.sub(r"--[a-z-]+", r"`\g<0>`", text)


def flag_row(field: Entry, in_fit: bool) -> list[str]:
    sentences = [("*Fit.* " if in_fit else "") + field["meaning"]]
    if field["choices"]:
        sentences[0] += ": " + ", ".join(f"`{choice}`" for choice in field["choices"])
    if field["bounds"]:
        sentences.append(field["bounds"].capitalize())
    if field["only"]:
        sentences.append("Only " + field["only"])
    flag = f"{field['flag']} {field['value']}".strip()
    return [f"`{flag}`", with_code(". ".join(sentences)) + ".", "required" if field["required"] else field["default"]]


def flag_rows(model: Entry) -> list[list[str]]:
    """Leaves out the flag that a model only takes because all do."""
    own = [field for field in model["fields"] if not field["meaning"].startswith("Changes nothing")]
    return [flag_row(field, False) for field in own] + [flag_row(field, True) for field in model["fit_fields"]]


def flag_table(models: list[Entry]) -> str:
    if len(models) == 1:
        return table([["Flag", "Meaning", "Default"], *flag_rows(models[0])])
    rows = [["Model", "Flag", "Meaning", "Default"]]
    for model in models:
        rows += [["" if index else f"`{model['name']}`", *row] for index, row in enumerate(flag_rows(model))]
    return table(rows)


def model_table(models: list[Entry]) -> str:
    rows = [["Model", "What it makes", "A fit sees", "Scales", "Shards"]]
    for model in models:
        abilities = ["yes" if model[key] else "" for key in ("scaling", "shards")]
        rows.append([f"`{model['name']}`", model["sentence"] + ".", model["sees"], *abilities])
    return table(rows)


def main() -> int:
    listed = subprocess.run([sys.argv[1], "models", "--json"], capture_output=True, text=True, check=True)
    models = {model["name"]: model for model in json.loads(listed.stdout)["models"]}
    untabled = set(models)

    def fresh_table(match: re.Match[str]) -> str:
        names = (match[2] or "").split()
        untabled.difference_update(names)
        return match[1] + (flag_table([models[name] for name in names]) if names else model_table(list(models.values())))

    problems = []
    for page in sorted((ROOT / "docs").glob("*.md")):
        text = page.read_text()
        fresh = re.sub(r"(<!-- (?:models|flags: ([^>]*)) -->\n)(?:\|.*\n)*", fresh_table, text)
        if "--check" not in sys.argv:
            page.write_text(fresh)
        elif fresh != text:
            problems.append(f"{page}: a table is out of date; run ./dev docs")
    for name in sorted(untabled):
        print(f"note: no page has the flags of {name}")
    print(*problems, sep="\n", end="")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
