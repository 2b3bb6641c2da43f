"""Prints bindings/zig/src/c.zig, which is include/entropool.h as Zig declares it."""

import re
from pathlib import Path

HEADER = Path(__file__).resolve().parents[1] / "include/entropool.h"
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

    def zig_type(self, c_type: str) -> str:
        const = "const " if "const" in c_type else ""
        name: str = re.findall(r"\w+", c_type)[-1]
        if "*" not in c_type:
            return TYPES.get(name, name)
        if name == "void":
            return f"?*{const}anyopaque"
        if name in self.opaque:
            return "*" * (c_type.count("*") - 1) + f"?*{const}{name}"
        return f"[*c]{const}{TYPES.get(name, name)}"

    def named(self, declaration: str) -> str:
        ((c_type, name, array),) = re.findall(r"(?s)^\s*(.*?)(\w+)(\[\d+\])?\s*$", declaration)
        return f"{name}: {self.zig_type(c_type + '*' * bool(array))}"

    def parameters(self, text: str) -> str:
        return ", ".join(self.named(each) for each in text.split(",") if each != "void")

    def declarations(self) -> list[str]:
        lines = ["pub const ep_status = i32;"]
        for name, value in re.findall(r"#define (EP_OK|EP_ERR_\w+) (\d+)", self.code):
            lines.append(f"pub const {name}: ep_status = {value};")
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
    print(
        "//! `entropool.h`, as `make header` writes it. Zig would take a minute to translate it.\n"
    )
    print("\n".join(Header(HEADER.read_text()).declarations()))
