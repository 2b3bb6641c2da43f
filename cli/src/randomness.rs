//! The pool that the options ask for, and what to say about it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use entropool::{Error, Method, Pool};
use entropool_draws::text::{counted, exactly};
use entropool_draws::{Kind, Problem};

use crate::args::Source;
use crate::failure::{About, Failure, Result, fail, note, warn, warn_of};
use crate::names::is_stdin;
use crate::rolls::{Rolls, Thrown};

pub struct Randomness {
    pool: Pool,
    name: String,
    rolls: Option<Arc<Mutex<Rolls>>>,
    wants_stats: bool,
    /// The seed that was made so that a report can record it.
    made_seed: Option<String>,
}

fn locked(rolls: &Mutex<Rolls>) -> MutexGuard<'_, Rolls> {
    rolls.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Randomness {
    /// For a draw that must be `repeatable`, the operating system gives only a seed.
    pub fn new(source: &Source, is_stdin_taken: bool, repeatable: bool) -> Result<Self> {
        let mut made_seed = None;
        let (mut name, mut rolls) = ("the operating system's generator".to_string(), None);
        let (mut pool, method) = if let Some(seed) = &source.seed {
            if seed.is_empty() {
                warn("the seed is empty");
            }
            (Pool::hashed(seed, 0)?, Method::Standard)
        } else if let Some(path) = &source.random_source {
            name = path.display().to_string();
            (on_file(path)?, Method::Standard)
        } else if let Some(thrown) =
            source.dice.map(Thrown::Die).or(source.coin.then_some(Thrown::Coin))
        {
            let shared = Arc::new(Mutex::new(match &source.rolls {
                Some(text) => Rolls::given(thrown, text)?,
                None => Rolls::prompted(thrown, is_stdin_taken)?,
            }));
            (name, rolls) = (format!("the {}s", thrown.noun()), Some(shared.clone()));
            let read = move |buf: &mut [u8]| Ok(locked(&shared).read(buf));
            (Pool::from_digits(read, thrown.radix())?, Method::Fewest)
        } else if repeatable {
            let mut os = Pool::os()?;
            (
                Pool::hashed(
                    made_seed.insert(format!("{:016x}{:016x}", os.word()?, os.word()?)),
                    0,
                )?,
                Method::Standard,
            )
        } else {
            (Pool::os()?, Method::Fast)
        };
        pool.set_method(method);
        Ok(Self { pool, name, rolls, wants_stats: source.stats, made_seed })
    }

    /// Does a job, and says in the source's own terms why that failed if it did.
    pub fn draw<T>(&mut self, job: impl FnOnce(&mut Pool) -> Result<T, Problem>) -> Result<T> {
        job(&mut self.pool).or_else(|problem| match problem.pool_error() {
            Some(error) if error != Error::NoMemory => {
                self.explain(error).inspect_err(|_| warn_of(problem.warnings()))
            }
            _ => Err(problem.into()),
        })
    }

    /// A sentence about the source, and the options that a repetition of the draw needs added.
    pub fn record(&self, source: &Source) -> (String, Vec<String>) {
        match (self.made_seed.as_ref(), source.seed.as_ref(), self.rolls.as_deref().map(locked)) {
            (Some(seed), ..) => (
                format!("The seed is \"{seed}\". The operating system made it."),
                vec!["--seed".into(), seed.clone()],
            ),
            (_, Some(seed), _) => (format!("The seed is {}.", exactly(seed)), Vec::new()),
            (.., Some(rolls)) => {
                let added = if source.rolls.is_none() {
                    vec!["--rolls".into(), rolls.used()]
                } else {
                    Vec::new()
                };
                (format!("The draw took these {}s: {}", rolls.thrown.noun(), rolls.used()), added)
            }
            _ => {
                let read = counted(self.pool.stats().digits_read, "byte");
                (
                    format!(
                        "The draw took {} from {}. Only those very bytes repeat it.",
                        read, self.name
                    ),
                    Vec::new(),
                )
            }
        }
    }

    fn explain<T>(&self, error: Error) -> Result<T> {
        let (name, used) = (&self.name, self.pool.stats().digits_read);
        match (error, self.rolls.as_deref().map(locked), self.pool.error_detail()) {
            (Error::SourceEnd, Some(rolls), _) => fail!(
                Randomness,
                "too few {}s: after these {used}, at least {} more {} needed",
                rolls.thrown.noun(),
                rolls.missing,
                if rolls.missing == 1 { "is" } else { "are" }
            ),
            (Error::SourceEnd, ..) => {
                fail!(
                    Randomness,
                    "{name}: it ended after {}, and the draw needs more",
                    counted(used, "byte")
                )
            }
            (Error::SourceFailed, ..) => {
                fail!(
                    Randomness,
                    "{name}: {}",
                    io::Error::from_raw_os_error(-self.pool.source_error() as i32)
                )
            }
            (Error::SourceInvalid, _, Some(detail)) => fail!(Randomness, "{name}: {detail}"),
            (_, _, Some(detail)) => fail!(Randomness, "{detail}"),
            _ => Err(Failure::from(error)),
        }
    }

    /// Reports spare rolls and the bits. The `floor` is what the pool put out, unless it is given.
    pub fn finish(self, floor: Option<f64>) {
        let (stats, rolls) = (self.pool.stats(), self.rolls.as_deref().map(locked));
        let noun = rolls.as_ref().map_or("byte", |rolls| rolls.thrown.noun());
        if let Some(spare @ 1..) = rolls.as_ref().map(|rolls| rolls.unused.len()) {
            let spare = counted(spare, &format!("spare {noun}"));
            note(format_args!("entropool: {spare} not used; the draw took {}", stats.digits_read));
        }
        if self.wants_stats {
            let (read, floor) = (stats.input_bits, floor.unwrap_or(stats.output_bits));
            note(format_args!(
                "read  {read:.2} bits ({})\nfloor {floor:.2} bits",
                counted(stats.digits_read, noun)
            ));
        }
    }
}

/// Whether nobody can replay the result, so that any exact way to it will do.
pub fn is_unrepeatable(pool: &Pool) -> bool {
    pool.method() == Method::Fast
}

/// The file that the digits are read from, where `-` is standard input.
pub fn file_of(source: &Source) -> Option<&Path> {
    match source.random_source.as_deref() {
        Some(path) if is_stdin(path) => Some(Path::new("./-")),
        Some(path) => Some(path),
        None => ((source.dice.is_some() || source.coin) && source.rolls.is_none())
            .then_some(Path::new("-")),
    }
}

/// Whether the same options can give the same digits again, so that reading them uses nothing up.
pub fn can_repeat(source: &Source) -> bool {
    let is_plain = |path| if is_stdin(path) { Path::new("/dev/stdin") } else { path }.is_file();
    source.seed.is_some() || source.rolls.is_some() || file_of(source).is_some_and(is_plain)
}

fn on_file(path: &Path) -> Result<Pool> {
    let file = File::open(path).about(Kind::Unreadable, path.display())?;
    // Only a named plain file can be looked at without using it up.
    if file.metadata().is_ok_and(|found| found.is_file()) && !path.starts_with("/dev") {
        let mut start = [0; 32];
        let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        if File::open(path).and_then(|mut again| again.read_exact(&mut start)).is_ok()
            && start.iter().all(is_text)
        {
            let name = path.display();
            warn(format_args!("{name} is text, so the draw is not fair; give text to --seed"));
        }
    }
    Ok(Pool::from_reader(file)?)
}
