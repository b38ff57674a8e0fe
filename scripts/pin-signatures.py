#!/usr/bin/env python3
"""Prints Rust that compiles only while the library has every public item that it had at a commit.

Run it once for each release, and never again for that one:

    scripts/pin-signatures.py COMMIT > tests/library/released/at_COMMIT.rs
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# Rustdoc names the private modules that these are written in.
PUBLIC_HOMES: dict[str, str] = {
    "core::ops::": "std::ops",
    "core::iter::": "std::iter",
    "core::str::": "std::str",
    "alloc::collections::": "std::collections",
    "std::collections::": "std::collections",
    "std::io::": "std::io",
    "glam::": "poselab::glam",
}
PRELUDE: set[str] = set(
    "AsRef Box Clone Copy Default Eq Fn FnMut FnOnce From Into IntoIterator Iterator Option Ord "
    "PartialEq PartialOrd Result Send String Sync Vec".split()
)
UNNAMEABLE: set[str] = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin", "Sealed"}
UNPROMISED: set[str] = {"Unpin", "UnwindSafe", "RefUnwindSafe"}


def described(commit: str) -> Json:
    """The library of a commit, as rustdoc's JSON."""
    root: Path = Path(__file__).resolve().parent.parent
    target: Path = root / "target" / "signatures"
    with tempfile.TemporaryDirectory() as folder:
        archive: bytes = subprocess.check_output(["git", "archive", commit], cwd=root)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        command: str = "cargo rustdoc --locked --lib --no-default-features -Zunstable-options --output-format json"
        variables: dict[str, str] = {**os.environ, "RUSTC_BOOTSTRAP": "1", "CARGO_TARGET_DIR": str(target)}
        subprocess.run(command.split(), cwd=folder, env=variables, check=True)
    return json.loads((target / "doc" / "poselab.json").read_text())


def only(entry: Json) -> tuple[str, Any]:
    return next(iter(entry.items()))


class Pins:
    def __init__(self, crate: Json) -> None:
        self.crate: Json = crate
        self.homes: dict[int, str] = {}
        self.imported: dict[str, str] = {}
        self.count: int = 0
        # What `Self` and a lifetime that is left out stand for.
        self.owner: str = ""
        self.elided: str = ""
        self.public: list[tuple[str, Json]] = list(self.exported(self.item(crate["root"]), "poselab"))

    def item(self, id: int) -> Json:
        return self.crate["index"][str(id)]

    def exported(self, module: Json, home: str) -> Iterator[tuple[str, Json]]:
        for item in map(self.item, module["inner"]["module"]["items"]):
            use: Json | None = item["inner"].get("use")
            if "extern_crate" in item["inner"] or (use and str(use["id"]) not in self.crate["index"]):
                continue
            path: str = f"{home}::{(use or item)['name']}"
            item = self.item(use["id"]) if use else item
            if "module" in item["inner"]:
                yield from self.exported(item, path)
            else:
                self.homes.setdefault(item["id"], path)
                yield path, item

    def name(self, id: int) -> str:
        """A type's or a trait's, which is short unless another has taken that."""
        *modules, last = self.crate["paths"][str(id)]["path"]
        written: str = "::".join([*modules, last])
        if last in PRELUDE and id not in self.homes and modules[-1] not in ("error", "fmt"):
            return last
        homes: list[str] = [home for start, home in PUBLIC_HOMES.items() if written.startswith(start)]
        path: str = self.homes.get(id) or "::".join([*(homes[:1] or ["std", *modules[1:]]), last])
        return last if last not in PRELUDE and self.imported.setdefault(last, path) == path else path

    def path(self, path: Json) -> str:
        kind, given = only(path["args"]) if path["args"] else ("", {})
        if kind == "parenthesized":
            elided, self.elided = self.elided, ""
            call: str = f"({', '.join(map(self.type, given['inputs']))}){self.result(given['output'])}"
            self.elided = elided
            return self.name(path["id"]) + call
        arguments: list[str] = [
            self.type(it["type"]) if "type" in it else self.lifetime(it["lifetime"]) or "'_" for it in given.get("args", [])
        ]
        arguments += [f"{it['name']} = {self.type(it['binding']['equality']['type'])}" for it in given.get("constraints", [])]
        return self.name(path["id"]) + (f"<{', '.join(arguments)}>" if arguments else "")

    def lifetime(self, name: str | None) -> str:
        return self.elided if name in (None, "'_") else str(name)

    def result(self, output: Json | None) -> str:
        return f" -> {self.type(output)}" if output else ""

    def bounds(self, bounds: list[Json]) -> str:
        kept: list[Json] = [it for it in bounds if "use" not in it]
        return " + ".join(self.path(it["trait_bound"]["trait"]) if "trait_bound" in it else self.lifetime(it["outlives"]) or "'_" for it in kept)

    def type(self, written: Json) -> str:
        kind, it = only(written)
        match kind:
            case "primitive" | "generic":
                return self.owner if it == "Self" else it
            case "resolved_path":
                return self.path(it)
            case "borrowed_ref":
                return f"&{self.lifetime(it['lifetime'])} ".replace("& ", "&") + "mut " * it["is_mutable"] + self.type(it["type"])
            case "tuple":
                return f"({', '.join(map(self.type, it))})"
            case "slice":
                return f"[{self.type(it)}]"
            case "array":
                return f"[{self.type(it['type'])}; {it['len']}]"
            case "impl_trait":
                return f"impl {self.bounds(it)}"
            case "dyn_trait":
                return f"dyn {self.path(it['traits'][0]['trait'])}"
            case "qualified_path":
                return f"<{self.type(it['self_type'])} as {self.name(it['trait']['id'])}>::{it['name']}"
        sys.exit(f"a type of the kind {kind} cannot be written yet")

    def parameters(self, *generics: Json) -> list[str]:
        declared: list[str] = []
        for it in (parameter for each in generics for parameter in each["params"]):
            kind: Json = it["kind"].get("type", {})
            if not kind.get("is_synthetic"):
                declared.append(f"{it['name']}: {self.bounds(kind.get('bounds', []))}".removesuffix(": "))
        return declared

    def pin(self, parameters: list[str], rest: str) -> str:
        self.count += 1
        ordered: list[str] = sorted(parameters, key=lambda it: not it.startswith("'"))
        return f"fn _{self.count}{'<' + ', '.join(ordered) + '>' if ordered else ''}{rest}"

    def function(self, path: str, function: Json, *outer: Json) -> str:
        inputs: list[tuple[str, Json]] = function["sig"]["inputs"]
        borrows_self: bool = any(name == "self" and "borrowed_ref" in it for name, it in inputs)
        types: list[str] = [self.type(it) for _, it in inputs]
        self.elided = "'own" * borrows_self
        types[:borrows_self] = [it.replace("&", "&'own ", 1) for it in types[:borrows_self]]
        result: str = self.result(function["sig"]["output"])
        self.elided = ""
        names: str = "abcdefghij"[: len(inputs)]
        listed: str = ", ".join(f"{name}: {it}" for name, it in zip(names, types))
        parameters: list[str] = ["'own"] * borrows_self + self.parameters(*outer, function["generics"])
        return "const " * function["header"]["is_const"] + self.pin(parameters, f"({listed}){result} {{ {path}({', '.join(names)}) }}")

    def arm(self, path: str, item: Json) -> str:
        """A pattern for a struct or a variant, and the types of its fields."""
        layout: Json | str = only(item["inner"])[1]["kind"]
        if isinstance(layout, str):
            return f"{path} => {{}}"
        kind, inside = only(layout)
        ids: list[int | None] = inside if kind == "tuple" else inside["fields"]
        is_open: bool = "non_exhaustive" in item["attrs"] or (None in ids if kind == "tuple" else inside["has_stripped_fields"])
        fields: list[Json] = [self.item(id) for id in ids if id is not None]
        names: list[str] = [f"f{it['name']}" if kind == "tuple" else it["name"] for it in fields]
        pattern: list[str] = [f"{it['name']}: {name}" if kind == "tuple" else name for it, name in zip(fields, names)]
        checks: str = "".join(f"let _: {self.type(it['inner']['struct_field'])} = {name}; " for it, name in zip(fields, names))
        return f"{path} {{ {', '.join(pattern + ['..'] * is_open)} }} => {{ {checks}}}"

    def of_type(self, path: str, item: Json, inner: Json) -> Iterator[str]:
        own: str = ", ".join(it["name"] for it in inner["generics"]["params"])
        self.owner = self.name(item["id"]) + (f"<{own}>" if own else "")
        arms: list[str] = [self.arm(f"{path}::{it['name']}", it) for it in map(self.item, inner.get("variants", []))]
        arms += ["_ => {}"] * ("non_exhaustive" in item["attrs"]) if "variants" in inner else [self.arm(path, item)]
        yield self.pin(self.parameters(inner["generics"]), f"(it: {self.owner}) {{ match it {{ {' '.join(arms)} }} }}")

        traits: list[str] = []
        for block in (self.item(id)["inner"]["impl"] for id in inner["impls"]):
            if block["blanket_impl"] or block["is_negative"]:
                continue
            self.owner = self.type(block["for"])
            if not block["trait"]:
                for member in map(self.item, block["items"]):
                    yield from self.of_item(f"<{self.owner}>::{member['name']}", member, block["generics"])
            elif not block["generics"]["params"] and block["trait"]["path"].split("::")[-1] not in UNNAMEABLE | UNPROMISED:
                traits.append(f"{self.owner}: {self.path(block['trait'])}")
        if traits:
            yield self.pin([], f"() where {', '.join(traits)} {{}}")

    def of_item(self, path: str, item: Json, *outer: Json) -> Iterator[str]:
        kind, inner = only(item["inner"])
        match kind:
            case "function":
                yield self.function(path, inner, *outer)
            case "constant" | "assoc_const":
                yield f"const _: {self.type(inner['type'])} = {path};"
            case "struct" | "enum":
                yield from self.of_type(path, item, inner)
            case "trait":
                yield self.pin([f"T: {path}"], "() {}")
            case _:
                sys.exit(f"{path} is of the kind {kind}, which cannot be pinned yet")


def main(commit: str) -> None:
    pins: Pins = Pins(described(commit))
    lines: list[str] = [line for path, item in pins.public for line in pins.of_item(path, item)]
    print(f"//! The public library at {commit}, by `scripts/pin-signatures.py`. It is never changed.\n")
    print("\n".join([*sorted(f"use {path};" for path in pins.imported.values()), "", *lines]))


if __name__ == "__main__":
    main(sys.argv[1])
