"""Puts all mutants of a file into one text, each behind a switch, so that one build serves all."""

import hashlib
import json
import subprocess
from collections import Counter
from dataclasses import dataclass
from itertools import accumulate, groupby
from pathlib import Path

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

SCOPE = ["src/pool/**", "src/sample/**"]
SCOPE += [f"draws/src/{part}/**" for part in ["design", "record", "search"]]
# The piece of syntax that is switched, for each kind of mutant.
SWITCHED = {
    "FnValue": ["function_item"],
    "BinaryOperator": ["binary_expression", "compound_assignment_expr", "let_chain"],
    "UnaryOperator": ["unary_expression"],
    "StructField": ["struct_expression"],
    "MatchArm": ["match_arm"],
}


@dataclass
class Mutant:
    number: int
    file: str
    line: int
    # With no line in it, so that it outlives most edits.
    name: str
    # Changes with the code around it.
    digest: str
    genre: str
    start: int
    end: int
    replacement: bytes
    node: Node

    @property
    def is_fixed_when_compiled(self) -> bool:
        """No switch can stand in a constant, or take an arm from a match that needs it."""
        if self.genre == "MatchArm" and self.node.parent:
            patterns = (arm.child_by_field_name("pattern") for arm in self.node.parent.children)
            if not any(pattern and pattern.text == b"_" for pattern in patterns):
                return True
        node: Node | None = self.node
        while node and node.type not in ("function_item", "const_item", "const_block"):
            if node.parent and node == node.parent.child_by_field_name("length"):
                return True
            node = node.parent
        if not node or node.type != "function_item":
            return True
        return b"const " in (node.text or b"").partition(b"fn ")[0]

    def applied(self, source: bytes, start: int = 0, end: int | None = None) -> bytes:
        rest = source[self.end : end]
        rest = rest.lstrip(b",") if self.genre == "StructField" else rest
        return source[start : self.start] + self.replacement + rest


def listed(root: Path) -> list[Mutant]:
    """What cargo-mutants would try."""
    options = ["--list", "--json", "--workspace", *(f"--file={glob}" for glob in SCOPE)]
    found = json.loads(subprocess.check_output(["cargo", "mutants", *options], cwd=root))
    parser, names = Parser(Language(tree_sitter_rust.language())), Counter[str]()
    mutants: list[Mutant] = []
    for file, entries in groupby(found, lambda entry: entry["file"]):
        source = (root / file).read_bytes()
        lines, top = source.decode().splitlines(keepends=True), parser.parse(source).root_node
        starts = [0, *accumulate(len(line.encode()) for line in lines)]
        for entry in entries:
            start, end = (
                starts[at["line"] - 1] + len(lines[at["line"] - 1][: at["column"] - 1].encode())
                for at in (entry["span"]["start"], entry["span"]["end"])
            )
            node = top.descendant_for_byte_range(start, end) or top
            while node.parent and node.type not in SWITCHED.get(entry["genre"], [node.type]):
                node = node.parent
            name = f"{file}: {' '.join(entry['name'].partition(': ')[2].split())}"
            names[name] += 1
            name += f" ({names[name]})" if names[name] > 1 else ""
            digest = hashlib.sha256(name.encode() + (node.text or b"")).hexdigest()[:16]
            line, replacement = entry["span"]["start"]["line"], entry["replacement"].encode()
            place = (entry["genre"], start, end, replacement, node)
            mutants.append(Mutant(len(mutants), file, line, name, digest, *place))
    return mutants


def marked(mutant: Mutant, text: bytes) -> bytes:
    """The marks tell whose fault a compiler's error is."""
    return b"/*<%d*/%s/*>*/" % (mutant.number, text)


def blamed(text: bytes, offset: int) -> int | None:
    """The mutant whose marks stand around an offset."""
    start = text.rfind(b"/*<", 0, offset + 3)
    is_inside = start >= 0 and text.find(b"/*>*/", start) >= offset
    return int(text[start + 3 : text.index(b"*/", start)]) if is_inside else None


def woven(source: bytes, mutants: list[Mutant], core: bytes) -> bytes:
    """`core` is what the file calls the core crate."""
    # Texts to put in, sorted by offset. At one offset ends come first, and inner ones nest.
    insertions: list[tuple[int, int, int, int, bytes]] = []
    for mutant in mutants:
        node, is_active = mutant.node, b"%s::switch::is_active(%d)" % (core, mutant.number)
        start, end, before, after = node.start_byte, node.end_byte, b"", b""
        returned = node.child_by_field_name("return_type")
        if mutant.genre == "FnValue" and returned and (returned.text or b"").startswith(b"impl"):
            start, end, either = mutant.start, mutant.end, b"%s::switch::Either" % core
            before = b"(match %s { false => %s::Own({" % (is_active, either)
            other = marked(mutant, b"%s::other(%s)" % (either, mutant.replacement))
            after = b"}), true => %s })" % other
        elif mutant.genre == "FnValue":
            start, end = mutant.start, node.end_byte
            before = marked(mutant, b"if %s { return %s; }" % (is_active, mutant.replacement))
        elif mutant.genre == "MatchArm":
            pattern = node.child_by_field_name("pattern") or node
            joint = b"&&" if pattern.child_by_field_name("condition") else b"if"
            end, after = pattern.end_byte, marked(mutant, b" %s !%s" % (joint, is_active))
        else:
            before = b"(match %s { false => " % is_active
            after = b", true => %s })" % marked(mutant, mutant.applied(source, start, end))
        insertions.append((start, 1, -end, mutant.number, before))
        insertions.append((end, 0, -start, -mutant.number, after))
    pieces, done = [], 0
    for offset, _, _, _, text in sorted(insertions):
        pieces += [source[done:offset], text]
        done = offset
    return b"".join([*pieces, source[done:]]).replace(b"#[inline(always)]", b"#[inline]")
