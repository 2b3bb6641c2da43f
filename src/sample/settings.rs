//! Changing and inspecting a pool.

use super::{Method, Pool};
use crate::detail::require;
use crate::{ErrorDetail, Result, Stats};

impl<S> Pool<S> {
    /// Chooses how digits become results.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// pool.set_method(entropool::Method::Fewest);
    /// assert_eq!(pool.subset_cost(49, 6)?, 3);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set_method(&mut self, method: Method) {
        let changed = core::mem::replace(&mut self.method, method) != method;
        self.after_setting(changed);
    }

    /// The method that is set.
    ///
    /// ```
    /// assert_eq!(entropool::Pool::os()?.method(), entropool::Method::Standard);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn method(&self) -> Method {
        self.method
    }

    /// Reads digits until a try is rejected with probability below `2^-bits` (1 to 32).
    ///
    /// The default, 32, loses the least in the long run.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// pool.set_rejection_bits(8)?;
    /// assert_eq!(pool.subset_cost(49, 6)?, 5);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set_rejection_bits(&mut self, bits: u32) -> Result<()> {
        let text = "the rejection bits ({}) are not 1 to 32";
        self.report(require((1..=32).contains(&bits), text, bits.into(), 0))?;
        let changed = core::mem::replace(&mut self.state.rejection_bits, bits) != bits;
        self.after_setting(changed);
        Ok(())
    }

    /// Lets up to `digits` (at most 2^20, by default none) be fetched before they are needed.
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_reader(std::io::repeat(7))?;
    /// pool.set_read_ahead(100)?;
    /// pool.uniform(256)?;
    /// assert_eq!(pool.stats().digits_buffered, 100);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set_read_ahead(&mut self, digits: usize) -> Result<()> {
        let changed = self.state.digits.set_read_ahead(digits);
        self.after_setting(changed == Ok(true));
        self.report(changed).map(drop)
    }

    /// Whether the draws of a large subset run ahead of its ranks (the default).
    ///
    /// Both ways are exact, but from `min(m, n - m) = 65536` on they give different results.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// pool.set_pipelining(false);
    /// let as_in_the_paper = pool.subset(1_000_000, 100_000)?;
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn set_pipelining(&mut self, on: bool) {
        let changed = core::mem::replace(&mut self.pipelining, on) != on;
        self.after_setting(changed);
    }

    /// Adds `digit`, which must be uniform below `radix` and independent of every other digit
    /// and of every result that is in use.
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_bytes(&[])?;
    /// pool.recycle(4, 6)?;
    /// assert_eq!(pool.uniform(6)?, 4);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn recycle(&mut self, digit: u64, radix: u64) -> Result<()> {
        self.reset_after_fork();
        let deposited = self.state.deposit(digit, radix);
        self.after_setting(deposited.is_ok());
        self.report(deposited)
    }

    /// Forgets the retained state, a half-done draw and what was read ahead.
    ///
    /// Seeded and byte pools keep their place.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// pool.uniform(6)?;
    /// pool.reset();
    /// assert_eq!(pool.stats().retained_states, 1);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn reset(&mut self) {
        self.detail.set(None);
        self.discard_unfinished();
        self.state.reset();
    }

    /// Unfinished work cannot go on under a changed setting.
    fn after_setting(&mut self, changed: bool) {
        self.detail.set(None);
        if changed {
            self.discard_unfinished();
        }
    }

    /// Lets a host stop a long call, as if its source had failed. It is asked before each read.
    #[doc(hidden)]
    pub fn set_interruption(&mut self, is_interrupted: fn() -> bool) {
        self.state.digits.is_interrupted = is_interrupted;
    }

    /// The code with which the source failed the latest draw, or 0.
    ///
    /// ```
    /// let mut pool = entropool::Pool::from_source(|_: &mut [u8]| Err(-11))?;
    /// assert!(pool.uniform(6).is_err());
    /// assert_eq!(pool.source_error(), -11);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn source_error(&self) -> i64 {
        self.state.digits.failure
    }

    /// Why the latest draw or setting failed, or `None` if it did not.
    ///
    /// ```
    /// let mut pool = entropool::Pool::os()?;
    /// assert!(pool.subset(5, 7).is_err());
    /// assert_eq!(pool.error_detail().unwrap().to_string(), "m (7) is above n (5)");
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn error_detail(&self) -> Option<ErrorDetail> {
        self.detail.get()
    }

    /// The pool's account of its entropy.
    ///
    /// ```
    /// let mut pool = entropool::Pool::seeded(&[7; 32], 0)?;
    /// pool.subset(30_000, 20_000)?;
    /// assert_eq!(pool.stats().digits_read, 3449);
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn stats(&self) -> Stats {
        self.state.stats(self.pending_bits())
    }
}
