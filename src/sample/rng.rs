//! rand_core in both directions.

use rand_core::TryRng;

use super::Pool;
use crate::source::{Digits, Pace, RngSource, Supply};
use crate::{Error, Result};

impl<R: TryRng> Pool<RngSource<R>> {
    /// A pool on any generator, owned or borrowed, which is asked only for the words it needs.
    ///
    /// The digits are the little-endian bytes of its `u64`s.
    ///
    /// ```
    /// let mut rng = rand::rng();
    /// let winners = entropool::Pool::from_rng(&mut rng)?.subset(49, 6)?;
    /// # Ok::<(), entropool::Error>(())
    /// ```
    pub fn from_rng(rng: R) -> Result<Self> {
        let digits = Digits::new(Pace::Metered { word: RngSource::<R>::WORD }, 256)?;
        Ok(Self::new(RngSource::new(rng), digits))
    }

    /// The generator's own error, after a draw failed with [`Error::SourceFailed`].
    ///
    /// ```
    /// use entropool::{Error, Pool};
    ///
    /// let empty = Pool::from_bytes(&[])?;
    /// let mut pool = Pool::from_rng(empty)?;
    /// assert_eq!(pool.uniform(6), Err(Error::SourceFailed));
    /// assert_eq!(pool.take_rng_error(), Some(Error::SourceEnd));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn take_rng_error(&mut self) -> Option<R::Error> {
        self.source.error.take()
    }
}

/// Every value is a uniform draw. `UnwrapErr` makes an `Rng` of it, which panics on an error.
///
/// ```
/// use rand::RngExt;
///
/// let mut rng = entropool::rand_core::UnwrapErr(entropool::Pool::os()?);
/// assert!(rng.random::<f64>() < 1.0);
/// # Ok::<(), entropool::Error>(())
/// ```
impl<S: Supply> TryRng for Pool<S> {
    type Error = Error;

    fn try_next_u32(&mut self) -> Result<u32> {
        Ok(self.uniform(1 << 32)? as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64> {
        self.word()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<()> {
        let mut values = [0; 256];
        for bytes in bytes.chunks_mut(values.len()) {
            self.uniform_fill(256, &mut values[..bytes.len()])?;
            bytes.iter_mut().zip(values).for_each(|(byte, value)| *byte = value as u8);
        }
        Ok(())
    }
}
