//! The working paper's part that only the command knows: its files, its source and its words.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use entropool_draws::Provenance;
use sha2::{Digest, Sha256};

use crate::args::Source;
use crate::names::{is_stdin, name_of, shell_word};
use crate::randomness::Randomness;

/// This run's command line with `added` options, and without the report, which it would replace.
fn command_line(added: Vec<String>) -> String {
    let mut words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if let Some(at) =
        words.iter().position(|word| word == "--report" || word.starts_with("--report="))
    {
        words.drain(at..=at + usize::from(words[at] == "--report"));
    }
    words.splice(1..1, added);
    words.iter().fold("entropool".into(), |line, word| format!("{line} {}", shell_word(word)))
}

/// The size and the digest of a plain file, as `sha256sum` gives it.
fn fingerprint(path: &Path) -> io::Result<(u64, String)> {
    if is_stdin(path) || !path.is_file() {
        return Err(io::ErrorKind::Unsupported.into());
    }
    let (mut file, mut hash, mut buffer, mut size) =
        (File::open(path)?, Sha256::new(), vec![0; 128 << 10], 0);
    while let len @ 1.. = file.read(&mut buffer)? {
        hash.update(&buffer[..len]);
        size += len as u64;
    }
    Ok((size, hex::encode(hash.finalize())))
}

pub fn provenance(files: &[PathBuf], source: &Source, randomness: &Randomness) -> Provenance {
    let about = |path: &PathBuf| match (name_of(path), fingerprint(path)) {
        (name, Ok((size, digest))) => {
            format!("The file {name} has {size} bytes, and the SHA-256 {digest}.")
        }
        (name, _) => {
            format!("The list came from {name}, and a repetition needs the same one there.")
        }
    };
    let (mut all, (sentence, added)) = (Provenance::default(), randomness.record(source));
    (all.files, all.source, all.repeat) =
        (files.iter().map(about).collect(), vec![sentence], vec![command_line(added)]);
    all
}
