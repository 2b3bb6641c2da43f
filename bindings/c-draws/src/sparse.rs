//! A partition among a few of very many groups, as one among few groups.
//!
//! The core halves the groups, and draws only where both halves have places. Its result therefore
//! depends on the order of the groups that have any, and on where their paths through the halves
//! fork. These slots keep both. A run of neighbouring groups needs a few slots for each.

/// The slot of each group with one of these ascending `numbers`, among `2^depth` slots.
pub(crate) struct Slots {
    pub depth: u32,
    pub of_group: Vec<usize>,
}

impl Slots {
    pub fn new(groups: u32, numbers: &[u32]) -> Self {
        let mut paths = Vec::with_capacity(numbers.len());
        follow(0, groups, numbers, Path { turns: 0, forks: 0 }, &mut paths);
        let depth = paths.iter().map(|path| path.forks).max().unwrap_or(0);
        let of_group = paths.iter().map(|path| path.turns << (depth - path.forks)).collect();
        Self { depth, of_group }
    }
}

#[derive(Clone, Copy)]
struct Path {
    /// A bit for each fork, which is set for the second half.
    turns: usize,
    forks: u32,
}

/// Adds the path of each of the `numbers`, which lie from `first` to below `end`.
fn follow(first: u32, end: u32, numbers: &[u32], path: Path, paths: &mut Vec<Path>) {
    if numbers.len() < 2 {
        return paths.extend(numbers.iter().map(|_| path));
    }
    let middle = first + (end - first) / 2;
    let (left, right) = numbers.split_at(numbers.partition_point(|&number| number < middle));
    let turn = |bit| match left.is_empty() || right.is_empty() {
        true => path,
        false => Path { turns: path.turns << 1 | bit, forks: path.forks + 1 },
    };
    follow(first, middle, left, turn(0), paths);
    follow(middle, end, right, turn(1), paths);
}
