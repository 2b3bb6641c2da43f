//! Items that are left out of a row of them, and the numbers that the others then have.

/// The indices of those that are left out, ascending. The others are called kept.
#[derive(Clone, Debug, Default)]
pub struct Gaps(pub Vec<u64>);

impl std::ops::Deref for Gaps {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.0
    }
}

impl Gaps {
    /// The index of the item that has this number among the kept.
    #[inline]
    pub fn index_of(&self, kept: u64) -> u64 {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            let kept_before = self[middle] - middle as u64;
            if kept_before <= kept { low = middle + 1 } else { high = middle }
        }
        kept + low as u64
    }

    /// Turns a number for each kept item into one for each item, with 0 in the gaps.
    pub fn spread(&self, numbers: &mut Vec<u32>) {
        let mut end = numbers.len();
        numbers.resize(end + self.len(), 0);
        for (gaps_before, &gap) in self.iter().enumerate().rev() {
            let (gap, start) = (gap as usize, gap as usize - gaps_before);
            numbers.copy_within(start..end, gap + 1);
            (numbers[gap], end) = (0, start);
        }
    }

    /// The number of an item among the kept, if it is one of them.
    #[inline]
    pub fn kept_number(&self, index: u64) -> Option<u64> {
        self.binary_search(&index).err().map(|gaps_before| index - gaps_before as u64)
    }
}
