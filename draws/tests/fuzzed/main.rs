//! The checks of `make fuzz`, on the inputs that it starts from and on those that once failed.

mod checks;

use std::path::Path;

#[test]
fn every_kept_input_passes_its_check() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzzed/inputs");
    for (name, check) in checks::ALL {
        let inputs = Vec::from_iter(folder.join(name).read_dir().unwrap());
        assert!(!inputs.is_empty(), "{name} has no input");
        for path in inputs.into_iter().map(|entry| entry.unwrap().path()) {
            println!("{}", path.display());
            check(&std::fs::read(path).unwrap());
        }
    }
}
