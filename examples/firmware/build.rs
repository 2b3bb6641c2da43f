//! Gives each program the memory map of its board.

fn main() {
    let here = env!("CARGO_MANIFEST_DIR");
    for (program, board) in [("firmware", "microbit"), ("checks", "mps2-an385")] {
        println!("cargo::rustc-link-arg-bin={program}=-L{here}/boards/{board}");
    }
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
