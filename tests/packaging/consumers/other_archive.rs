//! Someone else's Rust static library, with its own copy of std.

#[unsafe(no_mangle)]
pub extern "C" fn other_guard_holds() -> bool {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(()))).is_err()
}
