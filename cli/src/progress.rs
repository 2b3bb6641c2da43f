//! A line on the terminal while work takes long.

use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(500);
/// Asked once, since a file is opened anew for each record that is fetched.
static HAS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stderr().is_terminal());

pub struct Progress {
    task: &'static str,
    total: Option<u64>,
    /// When to show it next, if there is a terminal.
    due: Option<Instant>,
    is_shown: bool,
}

impl Progress {
    pub fn reading(total_bytes: Option<u64>) -> Self {
        Self::new("reading", total_bytes, true)
    }

    /// Results that scroll by on the terminal show their own progress.
    pub fn writing(total: Option<u64>, is_to_file: bool) -> Self {
        Self::new("writing", total, is_to_file || !io::stdout().is_terminal())
    }

    fn new(task: &'static str, total: Option<u64>, is_wanted: bool) -> Self {
        let due = (is_wanted && *HAS_TERMINAL).then(|| Instant::now() + PATIENCE);
        Self { task, total, due, is_shown: false }
    }

    pub fn reach(&mut self, done: u64) {
        if self.due.is_some_and(|due| Instant::now() >= due) {
            let amount = match self.total {
                Some(total) => format!("{} %", 100 * u128::from(done) / u128::from(total.max(1))),
                None => format!("{} MB", done / 1_000_000),
            };
            let _ = write!(io::stderr(), "\r{}: {amount}", self.task);
            (self.due, self.is_shown) = (Some(Instant::now() + PATIENCE / 4), true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            let _ = write!(io::stderr(), "\r{:24}\r", "");
        }
    }
}
