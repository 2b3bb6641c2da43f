"""Prints a header as Zig declares it: entropool.h, or the one in include/ that is named."""

import re
import sys
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[1] / "include"
CORE = "entropool.h"
TYPES = {
    "char": "u8",
    "double": "f64",
    "int": "c_int",
    "int32_t": "i32",
    "int64_t": "i64",
    "ptrdiff_t": "isize",
    "size_t": "usize",
    "uint8_t": "u8",
    "uint32_t": "u32",
    "uint64_t": "u64",
}


class Header:
    def __init__(self, text: str) -> None:
        self.code = re.sub(r"(?s)/\*.*?\*/", "", text)
        self.opaque: list[str] = re.findall(r"typedef struct (\w+) \1;", self.code)
        self.constants: list[tuple[str, str]] = []

    def build_on(self, core: "Header") -> None:
        """Takes the statuses and the pool from the header that this one includes."""
        self.constants = re.findall(r"#define (EP_\w+) (\d+)", self.code)
        self.code += "\n".join(re.findall(r"#define (?:EP_OK|EP_ERR_).*", core.code))
        self.opaque.append("ep_pool")

    def zig_type(self, c_type: str) -> str:
        const = "const " if "const" in c_type else ""
        name: str = re.findall(r"\w+", c_type.replace("const", ""))[-1]
        if "*" not in c_type:
            return TYPES.get(name, name)
        if name == "void":
            return f"?*{const}anyopaque"
        if name in self.opaque:
            return "*" * (c_type.count("*") - 1) + f"?*{const}{name}"
        return f"[*c]{const}" * c_type.count("*") + TYPES.get(name, name)

    def named(self, declaration: str) -> str:
        ((c_type, name, array),) = re.findall(r"(?s)^\s*(.*?)(\w+)(\[\d+\])?\s*$", declaration)
        return f"{name}: {self.zig_type(c_type + '*' * bool(array))}"

    def parameters(self, text: str) -> str:
        return ", ".join(self.named(each) for each in text.split(",") if each != "void")

    def declarations(self) -> list[str]:
        lines = ["pub const ep_status = i32;"]
        for name, value in re.findall(r"#define (EP_OK|EP_ERR_\w+) (\d+)", self.code):
            lines.append(f"pub const {name}: ep_status = {value};")
        lines += (f"pub const {name} = {value};" for name, value in self.constants)
        lines += ["", *(f"pub const {name} = opaque {{}};" for name in self.opaque)]
        for result, name, text in re.findall(r"typedef (\w+) \(\*(\w+)\)\(([^)]*)\)", self.code):
            signature = f"({self.parameters(text)}) callconv(.c) {self.zig_type(result)}"
            lines.append(f"pub const {name} = *const fn {signature};")
        for name, fields in re.findall(r"typedef struct (\w+) \{([^}]*);\s*\}", self.code):
            lines += ["", f"pub const {name} = extern struct {{"]
            lines += [*(f"    {self.named(field)}," for field in fields.split(";")), "};", ""]
        for result, name, text in re.findall(r"(?m)^([\w *]+?)(ep_\w+)\(([^)]*)\);", self.code):
            lines.append(f"pub extern fn {name}({self.parameters(text)}) {self.zig_type(result)};")
        return lines


if __name__ == "__main__":
    name = sys.argv[1] if len(sys.argv) > 1 else CORE
    header = Header((INCLUDE / name).read_text())
    if name != CORE:
        header.build_on(Header((INCLUDE / CORE).read_text()))
    print(f"//! `{name}`, as `make header` writes it. Zig would take a minute to translate it.\n")
    print(re.sub(r"\n{3,}", "\n\n", "\n".join(header.declarations())))
