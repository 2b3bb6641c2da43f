//! The list 0 .. n-1 of an ordered sample, in memory for its picks alone.

use bytemuck::cast_slice_mut;

use super::shuffle::Items;

/// The first entries are an array. Once one of them is picked, its node is free to hold a later
/// entry, in a hash table whose chains are digital search trees.
///
/// The hash is a bijection, so no chain is deeper than 64 whatever the source does.
pub(super) struct SparseList<'a> {
    /// A link is a node's index plus one, or zero.
    roots: &'a mut [u64],
    nodes: &'a mut [Node],
}

/// A value XORed with the node's index, the hash of its position, and two links.
type Node = [u64; 4];
const VALUE: usize = 0;
const HASH: usize = 1;
const LINKS: usize = 2;

/// A position's hash is its product with this odd number.
const HASH_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;

impl<'a> SparseList<'a> {
    /// Few collisions matter most while the table is in the cache, and its size after that.
    fn roots(picks: u64) -> u64 {
        (picks + 1).next_power_of_two() * if picks < 1 << 14 { 4 } else { 2 }
    }

    pub fn words(picks: u64) -> u64 {
        Self::roots(picks) + 4 * picks
    }

    /// `zeros` has that many words.
    pub fn new(zeros: &'a mut [u64], picks: usize) -> Self {
        let (roots, nodes) = zeros.split_at_mut(Self::roots(picks as u64) as usize);
        Self { roots, nodes: cast_slice_mut(nodes) }
    }

    /// The bits of a hash below those that choose its root.
    fn shift(&self) -> u32 {
        u64::BITS - self.roots.len().ilog2()
    }

    pub fn items(&self) -> Items {
        Items::hashed(self.roots, HASH_FACTOR, self.shift())
    }

    /// Swaps each entry `i` from `first` on with entry `i + draw`, and gives what comes to `i`.
    #[inline(always)]
    pub fn swap(&mut self, first: usize, draws: &[u64]) -> impl Iterator<Item = u64> {
        let (shift, roots, nodes) = (self.shift(), &mut *self.roots, &mut *self.nodes);
        (first..).zip(draws).map(move |(i, draw)| {
            let other = i as u64 + draw;
            let mut node = other as usize;
            if other >= nodes.len() as u64 {
                let hash = other.wrapping_mul(HASH_FACTOR);
                let (mut link, mut path) = (&mut roots[(hash >> shift) as usize], hash);
                loop {
                    if *link == 0 {
                        *link = i as u64 + 1;
                        nodes[i][HASH] = hash;
                        return other;
                    }
                    node = *link as usize - 1;
                    if nodes[node][HASH] == hash {
                        break;
                    }
                    link = &mut nodes[node][LINKS + (path & 1) as usize];
                    path >>= 1;
                }
            }
            let moved = nodes[i][VALUE] ^ i as u64;
            core::mem::replace(&mut nodes[node][VALUE], moved ^ node as u64) ^ node as u64
        })
    }
}
