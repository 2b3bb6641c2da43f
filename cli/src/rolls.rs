//! Rolls of a die and flips of a coin, given at once or typed at a prompt.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};

pub use entropool_draws::Thrown;
use entropool_draws::text::counted;

use crate::failure::{Result, misuse, note};

const LONGEST_LINE: u64 = 1 << 20;

pub struct Rolls {
    pub thrown: Thrown,
    pub unused: VecDeque<u8>,
    used: Vec<u8>,
    typed: Option<Box<dyn BufRead + Send>>,
    /// How many more were wanted when the rolls ran out.
    pub missing: usize,
}

impl Rolls {
    pub fn given(thrown: Thrown, text: &str) -> Result<Self> {
        let mut unused = VecDeque::new();
        for line in text.lines() {
            match thrown.digits(line) {
                Ok(digits) => unused.extend(digits),
                Err(problem) => {
                    misuse!(
                        BadValue,
                        "--rolls: {problem}. Separate all of them by spaces or commas."
                    )
                }
            }
        }
        Ok(Self { thrown, unused, used: Vec::new(), typed: None, missing: 0 })
    }

    pub fn prompted(thrown: Thrown, is_stdin_taken: bool) -> Result<Self> {
        let typed: Box<dyn BufRead + Send> = if !is_stdin_taken || io::stdin().is_terminal() {
            Box::new(BufReader::new(io::stdin()))
        } else if let Ok(terminal) = File::open(if cfg!(windows) { "CONIN$" } else { "/dev/tty" }) {
            Box::new(BufReader::new(terminal))
        } else {
            misuse!(
                MissingOption,
                "the list is on standard input, and there is no terminal to ask at: use --rolls"
            );
        };
        Ok(Self {
            thrown,
            unused: VecDeque::new(),
            used: Vec::new(),
            typed: Some(typed),
            missing: 0,
        })
    }

    /// As a source of the library, whose `buf` is as long as the least that it still needs.
    pub fn read(&mut self, buf: &mut [u8]) -> usize {
        while self.unused.is_empty() && self.ask(buf.len()) {}
        self.missing = buf.len();
        let count = self.unused.read(buf).unwrap_or(0);
        self.used.extend(&buf[..count]);
        count
    }

    /// Those that the draw took, as `--rolls` takes them.
    pub fn used(&self) -> String {
        let face = |&digit: &u8| match self.thrown {
            Thrown::Die(_) => (u32::from(digit) + 1).to_string(),
            _ => ["H", "T"][usize::from(digit)].into(),
        };
        Vec::from_iter(self.used.iter().map(face)).join(",")
    }

    /// False at the end of the input.
    fn ask(&mut self, needed: usize) -> bool {
        let Some(typed) = &mut self.typed else { return false };
        let wanted = counted(needed, &format!("more {}", self.thrown.noun()));
        let _ = write!(io::stderr(), "At least {wanted} ({})> ", self.thrown.faces());
        let mut line = Vec::new();
        if !matches!(typed.take(LONGEST_LINE).read_until(b'\n', &mut line), Ok(1..))
            || line.len() as u64 == LONGEST_LINE
        {
            note("");
            return false;
        }
        match self.thrown.digits(&String::from_utf8_lossy(&line)) {
            Ok(digits) => self.unused.extend(digits),
            Err(problem) => {
                note(format_args!("{problem}. Nothing on that line was used: type it again."))
            }
        }
        true
    }
}
