//! The working paper's part that only the command knows: its files, its source and its words.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use entropool_draws::design::{Design, Outcome};
use entropool_draws::text::harmless;
use entropool_draws::write::Paper;
use sha2::{Digest, Sha256};

use crate::args::Source;
use crate::failure::Result;
use crate::job::Job;
use crate::names::{Names, is_stdin, name_of};
use crate::output::{Destination, Finished};
use crate::randomness::Randomness;

/// One word, as a shell reads it back.
fn shell_word(word: &str) -> String {
    if !word.is_empty()
        && word.chars().all(|c| c.is_ascii_alphanumeric() || "%+,-./:=@_".contains(c))
    {
        word.into()
    } else if harmless(word) == word {
        format!("'{}'", word.replace('\'', "'\\''"))
    } else {
        format!("$'{}'", String::from_iter(word.bytes().map(|byte| format!("\\x{byte:02x}"))))
    }
}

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

pub struct Report<'a> {
    destination: Destination,
    files: &'a [PathBuf],
    source: &'a Source,
}

impl<'a> Report<'a> {
    /// Finds a bad path before anything is drawn.
    pub fn new(
        path: Option<&Path>,
        files: &'a [PathBuf],
        source: &'a Source,
    ) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        Ok(Some(Self { destination: Destination::new(Some(path))?, files, source }))
    }

    pub fn write(
        self,
        design: &Design,
        outcome: &Outcome,
        job: Option<&mut Job>,
        randomness: &Randomness,
    ) -> Result<Finished> {
        let about = |path: &PathBuf| match fingerprint(path) {
            Ok((size, digest)) => {
                format!("The file {} has {size} bytes, and the SHA-256 {digest}.", name_of(path))
            }
            Err(_) => format!(
                "The list came from {}, and a repetition needs the same one there.",
                name_of(path)
            ),
        };
        let (sentence, added) = randomness.record(self.source);
        let (names, warnings) = job.as_ref().map_or((Names::default(), Vec::new()), |job| {
            (job.names.clone(), job.list.warnings.clone())
        });
        let files = self.files.iter().map(about).collect();
        let paper = Paper {
            design,
            outcome,
            files,
            source: vec![sentence],
            repeat: vec![command_line(added)],
            warnings: &warnings,
        };
        self.destination
            .hold_paper(names.worded(paper.text(job.map(|job| &mut job.list.list), &names))?)
    }
}
