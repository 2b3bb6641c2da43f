//! The one place that picks a set for a subset's size.

use super::counters;

/// The kinds of set. A number is the width of a key in bits.
///
/// A bitmap's leaves are words, with a bit for each value. Those of buckets are sorted cache
/// lines. A word and an array are a single such leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Word,
    Array32,
    Array64,
    Bitmap,
    Buckets16,
    Buckets32,
    Buckets64,
    Tree,
}

/// A bitmap beats buckets up to this many values for each member; see `make bench-layouts`.
const BITMAP_SPARSITY: u64 = 20;
/// And for this many more, since buckets take longer to set up.
const SMALL_BITMAP: u64 = 512;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub kind: Kind,
    /// A leaf spans `2^shift` values.
    pub shift: u32,
    /// Words for `Word` and `Bitmap`, none for `Tree`, otherwise lines.
    pub leaves: usize,
}

#[inline(always)]
fn fits_array(key_bits: u32, n: u64, k: u64) -> bool {
    k <= u64::from(512 / key_bits) && n <= 1 << (key_bits - 1)
}

impl Layout {
    pub(super) const TREE: Self = Self { kind: Kind::Tree, shift: 0, leaves: 0 };

    /// The fastest layout for `k` members below `n`.
    #[inline]
    pub fn choose(n: u64, k: u64) -> Self {
        let of = |kind: Kind| Self::of(kind, n, k);
        let large = || match n.saturating_sub(SMALL_BITMAP) <= k.saturating_mul(BITMAP_SPARSITY) {
            true => Kind::Bitmap,
            false => Self::narrowest_buckets(n, k),
        };
        of(Self::tiny(n, k).unwrap_or_else(large)).unwrap_or(Self::TREE)
    }

    /// The kind that holds `k` members below `n` in one cache line, if there is one.
    #[inline(always)]
    pub fn tiny(n: u64, k: u64) -> Option<Kind> {
        if n <= 64 {
            Some(Kind::Word)
        } else if fits_array(32, n, k) {
            Some(Kind::Array32)
        } else {
            fits_array(64, n, k).then_some(Kind::Array64)
        }
    }

    /// Narrow keys limit a bucket's span, and pay only while buckets stay well filled.
    #[inline]
    fn narrowest_buckets(n: u64, k: u64) -> Kind {
        if n >> 15 <= k / 6 {
            Kind::Buckets16
        } else if n >> 31 <= k / 3 {
            Kind::Buckets32
        } else {
            Kind::Buckets64
        }
    }

    /// The layout of that kind, if it can hold `k` members below `n`.
    #[inline(always)]
    pub fn of(kind: Kind, n: u64, k: u64) -> Option<Self> {
        if k == 0 || k > counters::CAPACITY {
            return (kind == Kind::Tree).then_some(Self::TREE);
        }
        let array = |bits: u32| fits_array(bits, n, k).then_some(bits - 1);
        // The widest span that keeps the mean load at most `load`, where few lines fill up.
        let buckets = |bits: u32, load: u64| {
            let span = (n / k).saturating_mul(load).max(2);
            Some(span.ilog2().min(bits - 1))
        };
        let shift = match kind {
            Kind::Word => (n <= 64).then_some(6),
            Kind::Array32 => array(32),
            Kind::Array64 => array(64),
            Kind::Bitmap => Some(6),
            Kind::Buckets16 => buckets(16, 22),
            Kind::Buckets32 => buckets(32, 9),
            Kind::Buckets64 => buckets(64, 4),
            Kind::Tree => return Some(Self::TREE),
        }?;
        let leaves = ((n - 1) >> shift) + 1;
        (leaves <= counters::MAX_LEAVES).then_some(Self {
            kind,
            shift,
            leaves: usize::try_from(leaves).ok()?,
        })
    }

    #[inline(always)]
    pub fn leaf_lines(&self) -> usize {
        match self.kind {
            Kind::Word | Kind::Bitmap => self.leaves.div_ceil(8),
            _ => self.leaves,
        }
    }

    /// Cache lines for the leaves and then their counters.
    #[inline(always)]
    pub fn lines(&self) -> usize {
        self.leaf_lines() + counters::level_lines(self.counted_leaves()).sum::<usize>()
    }

    /// The leaves that have counters above them.
    #[inline(always)]
    pub fn counted_leaves(&self) -> usize {
        if matches!(self.kind, Kind::Word | Kind::Array32 | Kind::Array64) {
            0
        } else {
            self.leaves
        }
    }

    /// Room in the tree for `k` members: all, or well over what fair buckets spill.
    #[inline(always)]
    pub(super) fn tree_members(&self, k: usize) -> usize {
        match self.kind {
            Kind::Tree => k,
            Kind::Buckets16 | Kind::Buckets32 | Kind::Buckets64 => k / 64 + 128,
            _ => 0,
        }
    }
}
