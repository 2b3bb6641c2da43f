//! The safety net: a counted B+ tree, O(log k) for any values.

use crate::detail::{NO_MEMORY, Outcome};
use crate::memory::Buffer;

/// Fills unused places. No member is this large, since members are below n.
const NONE: u64 = u64::MAX;

const KEYS: usize = 31;
/// Ascending keys, then the number of the next leaf.
type Leaf = [u64; KEYS + 1];

const CHILDREN: usize = 16;
/// For each child: its least key, its members, and its number.
type Branch = [[u64; CHILDREN]; 3];
const LEAST: usize = 0;
const MEMBERS: usize = 1;
const NODE: usize = 2;

pub(crate) struct Tree {
    leaves: Buffer<Leaf>,
    branches: Buffer<Branch>,
    leaves_used: usize,
    branches_used: usize,
    root: usize,
    height: u32,
    len: usize,
    capacity: usize,
}

/// The child of `branch` whose span holds `value`.
fn child_for(branch: &Branch, value: u64) -> usize {
    let later = &branch[LEAST][1..];
    later.partition_point(|&least| least <= value && least != NONE)
}

fn keys_below(leaf: &Leaf, value: u64) -> usize {
    leaf[..KEYS].partition_point(|&key| key < value)
}

fn insert_at(items: &mut [u64], index: usize, item: u64) {
    items.copy_within(index..items.len() - 1, index + 1);
    items[index] = item;
}

impl Tree {
    pub const fn new() -> Self {
        Self {
            leaves: Buffer::empty(),
            branches: Buffer::empty(),
            leaves_used: 0,
            branches_used: 0,
            root: 0,
            height: 0,
            len: 0,
            capacity: 0,
        }
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.leaves.bytes() + self.branches.bytes()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Makes room for `members` in all. The members are kept, also on failure.
    #[inline]
    pub fn reserve(&mut self, members: usize) -> Outcome {
        if members > self.capacity {
            // Splits leave every node but the root at least half full.
            let leaves = members / (KEYS / 2) + 1;
            self.leaves.grow(leaves)?;
            self.branches.grow(leaves / (CHILDREN / 2 - 1) + 1)?;
            self.capacity = members;
        }
        Ok(())
    }

    pub fn make_room_for_one(&mut self) -> Outcome {
        if self.len < self.capacity {
            return Ok(());
        }
        self.reserve(self.len.checked_mul(2).ok_or(NO_MEMORY)? + KEYS)
    }

    /// How many members are below `value`, and whether it is one.
    pub fn locate(&self, value: u64) -> (u64, bool) {
        if self.len == 0 {
            return (0, false);
        }
        let (mut node, mut rank) = (self.root, 0);
        for _ in 0..self.height {
            let branch = &self.branches[node];
            let child = child_for(branch, value);
            rank += branch[MEMBERS][..child].iter().sum::<u64>();
            node = branch[NODE][child] as usize;
        }
        let leaf = &self.leaves[node];
        let index = keys_below(leaf, value);
        let present = value != NONE && leaf[..KEYS].get(index) == Some(&value);
        (rank + index as u64, present)
    }

    /// Adds `value`, which is absent. There must be room.
    pub fn insert(&mut self, value: u64) {
        if self.len == 0 {
            self.leaves[0] = [NONE; KEYS + 1];
            (self.leaves_used, self.branches_used) = (1, 0);
            (self.root, self.height) = (0, 0);
        }
        if self.is_full(self.root, self.height) {
            let mut above = [[NONE; CHILDREN]; 3];
            (above[LEAST][0], above[MEMBERS][0]) = (0, self.len as u64);
            above[NODE][0] = self.root as u64;
            self.root = self.push_branch(above);
            self.height += 1;
        }
        // Splitting on the way down means that a parent always has room.
        let mut node = self.root;
        for height in (0..self.height).rev() {
            let mut child = child_for(&self.branches[node], value);
            if self.is_full(self.branches[node][NODE][child] as usize, height) {
                self.split(node, child, height);
                child = child_for(&self.branches[node], value);
            }
            self.branches[node][MEMBERS][child] += 1;
            node = self.branches[node][NODE][child] as usize;
        }
        let leaf = &mut self.leaves[node];
        let index = keys_below(leaf, value);
        insert_at(&mut leaf[..KEYS], index, value);
        self.len += 1;
    }

    fn is_full(&self, node: usize, height: u32) -> bool {
        match height {
            0 => self.leaves[node][KEYS - 1] != NONE,
            _ => self.branches[node][NODE][CHILDREN - 1] != NONE,
        }
    }

    fn push_branch(&mut self, branch: Branch) -> usize {
        self.branches[self.branches_used] = branch;
        self.branches_used += 1;
        self.branches_used - 1
    }

    /// Moves the upper half of a full child, of the given height, to a new sibling.
    fn split(&mut self, parent: usize, child: usize, height: u32) {
        let node = self.branches[parent][NODE][child] as usize;
        let sibling = match height {
            0 => self.split_leaf(node),
            _ => self.split_branch(node),
        };
        let parent = &mut self.branches[parent];
        parent[MEMBERS][child] -= sibling[MEMBERS];
        for (row, entry) in parent.iter_mut().zip(sibling) {
            insert_at(row, child + 1, entry);
        }
    }

    fn split_leaf(&mut self, node: usize) -> [u64; 3] {
        const KEPT: usize = KEYS / 2;
        let number = self.leaves_used;
        let leaf = &mut self.leaves[node];
        let mut sibling = [NONE; KEYS + 1];
        sibling[..KEYS - KEPT].swap_with_slice(&mut leaf[KEPT..KEYS]);
        sibling[KEYS] = core::mem::replace(&mut leaf[KEYS], number as u64);
        self.leaves[number] = sibling;
        self.leaves_used += 1;
        [sibling[0], (KEYS - KEPT) as u64, number as u64]
    }

    fn split_branch(&mut self, node: usize) -> [u64; 3] {
        const HALF: usize = CHILDREN / 2;
        let mut sibling = [[NONE; CHILDREN]; 3];
        for (new, old) in sibling.iter_mut().zip(&mut self.branches[node]) {
            new[..HALF].swap_with_slice(&mut old[HALF..]);
        }
        let members = sibling[MEMBERS][..HALF].iter().sum();
        [sibling[LEAST][0], members, self.push_branch(sibling) as u64]
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = u64> + '_ {
        let first = self.leaves.first().filter(|_| self.len > 0);
        core::iter::successors(first, |leaf| self.leaves.get(leaf[KEYS] as usize))
            .flat_map(|leaf| leaf[..KEYS].iter().copied().take_while(|&key| key != NONE))
    }
}
