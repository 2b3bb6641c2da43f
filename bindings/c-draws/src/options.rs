//! Options by name.

use std::collections::BTreeMap;
use std::ffi::{c_char, c_void};
use std::ptr::null_mut;

use entropool_draws::text::quoted;
use entropool_draws::{Job, Kind, OptionInfo, Options};

use crate::arguments::{array, bad_value, exclusive, file_name, optional_text, shared, text};
use crate::bytes::Contents;
use crate::core_library::ep_status;
use crate::guard::{Attempt, Failure, create, destroy, guard};
use crate::problems::ep_problem;

/// The rules of a job, and how its list is read. Wherever a job takes them, null means none.
#[derive(Clone, Default)]
pub struct ep_options {
    pub(crate) options: Options,
    /// The parts of each option for reading, so that a list can hand them on to its jobs.
    reading: BTreeMap<&'static str, Vec<String>>,
    first_rule: Option<&'static str>,
    pub(crate) most_records: Option<u64>,
}

impl ep_options {
    /// A job works on a copy, which a pool's callback cannot change.
    ///
    /// # Safety
    /// `options` is null or live.
    pub(crate) unsafe fn copy(argument: &str, options: *const Self) -> Attempt<Self> {
        match options.is_null() {
            true => Ok(Self::default()),
            // SAFETY: by the contract above.
            false => unsafe { shared(argument, options) }.cloned(),
        }
    }

    fn note(&mut self, name: &str, parts: &[&str]) {
        let Some(OptionInfo { name, .. }) = OptionInfo::named(name) else { return };
        if Job::Preview.takes(name) {
            self.reading.insert(name, parts.iter().map(ToString::to_string).collect());
        } else {
            self.first_rule.get_or_insert(name);
        }
    }

    pub(crate) fn check_only_reading(&self) -> Attempt {
        if let Some(name) = self.first_rule {
            let cause = format!("`{name}` is not for reading a list: give it to the job");
            return Err(Failure::misuse(Kind::UnknownOption, &cause));
        }
        Ok(self.options.check(Job::Preview)?)
    }

    /// Takes on the options of a list, where it has none of its own.
    pub(crate) fn inherit(&mut self, of_list: &Self) -> Attempt {
        for (name, parts) in &of_list.reading {
            if !self.reading.contains_key(name) {
                self.options.add(name, &Vec::from_iter(parts.iter().map(String::as_str)))?;
            }
        }
        self.most_records = self.most_records.into_iter().chain(of_list.most_records).min();
        Ok(())
    }
}

/// Makes options with none given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_options_new(out: *mut *mut ep_options) -> ep_status {
    // SAFETY: the caller vouches for the pointer.
    unsafe { create(out, null_mut(), || Ok(ep_options::default())) }
}

/// Gives an option its value, as the command takes it. A flag's value is null.
///
/// Where the command takes the name of a file, the value is the file's text. Setting an option again
/// adds to it if the list above marks it with "...", and otherwise replaces it. None can be taken
/// back. A call that fails changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_options_set(
    options: *mut ep_options,
    name: *const c_char,
    value: *const c_char,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || {
            let (own, name) = (exclusive("options", options)?, text("name", name)?);
            #[cfg(feature = "internals")]
            assert_ne!(name, "panic", "a test asked for it");
            let value = optional_text("value", value)?;
            own.options.set(name, value)?;
            own.note(name, value.as_slice());
            Ok(())
        })
    }
}

/// Like `ep_options_set`, for one value or one more item, in which no comma or "=" is special.
///
/// An item has `count` parts. A flag has none, and most others have one. These have more:
///
///   arms      a name and its share
///   priority  the column, and then each tier in order
///   where     a column, then "=" or "!=", and then a value
///   quotas    a stratum's keys, and then its places
///   exclude   any number of values to leave out
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_options_add(
    options: *mut ep_options,
    name: *const c_char,
    parts: *const *const c_char,
    count: usize,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || {
            let (own, name) = (exclusive("options", options)?, text("name", name)?);
            let parts = array("parts", parts, count)?.iter().map(|&part| text("parts[i]", part));
            let parts = parts.collect::<Attempt<Vec<_>>>()?;
            own.options.add(name, &parts)?;
            own.note(name, &parts);
            Ok(())
        })
    }
}

/// Gives an option that takes a FILE a copy of its bytes, which need not be UTF-8.
///
/// `file` is what a problem's place calls it, and may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_options_set_file(
    options: *mut ep_options,
    name: *const c_char,
    bytes: *const c_void,
    len: usize,
    file: *const c_char,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || {
            let (own, name) = (exclusive("options", options)?, text("name", name)?);
            let file = Contents::copy("bytes", bytes, len)?.named(&file_name(file));
            own.options.set_file(name, file)?;
            own.note(name, &[]);
            Ok(())
        })
    }
}

/// Makes a job refuse a list of more than so many `records`, with `EP_ERR_TOO_LARGE`.
///
/// It holds for each job that gets these options, and for each job on a list that was read with them.
/// It costs a pass over the list, which stops at the limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_options_set_limit(
    options: *mut ep_options,
    records: u64,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || exclusive("options", options).map(|own| own.most_records = Some(records)))
    }
}

/// Finds what is wrong with the options for a `job` such as "commit", as far as that shows without
/// a list. Each job does so too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_options_check(
    options: *const ep_options,
    job: *const c_char,
    problem: *mut *mut ep_problem,
) -> ep_status {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        guard(problem, || {
            let name = text("job", job)?;
            let job = Job::ALL.iter().find(|job| job.name() == name);
            let job = job.ok_or_else(|| bad_value(&format!("there is no job {}", quoted(name))))?;
            Ok(ep_options::copy("options", options)?.options.check(*job)?)
        })
    }
}

/// Frees options. The lists and outcomes that were made with them stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ep_options_free(options: *mut ep_options) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { destroy(options) }
}
