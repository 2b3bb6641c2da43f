//! The blocks of an input in their order, with their lines numbered.

use std::io::Read;

use super::Dialect;
use super::block::Block;
use super::decode::Pieces;
use crate::options::ENCODING;
use crate::problem::{fail, line};
use crate::{At, Problem, Result};

/// What the blocks so far have shown.
pub(super) struct Numbering {
    next_line: u64,
    witnesses: [Option<u64>; 2],
}

impl Numbering {
    fn starting_at(next_line: u64) -> Self {
        Self { next_line, witnesses: [None; 2] }
    }

    fn place_problem(&self, problem: Problem) -> Problem {
        match problem.at {
            At::Line(line) => Problem { at: At::Line(self.next_line + line), ..problem },
            _ => problem,
        }
    }

    /// Puts a block, or the problem that it had, after those so far.
    pub fn place(&mut self, block: Result<Block>) -> Result<Block> {
        let mut block = block.map_err(|problem| self.place_problem(problem))?;
        let placed = |line: Option<u64>| Some(self.next_line + line?);
        (block.first_line, block.line_ends) = (self.next_line, block.line_ends.map(placed));
        self.witnesses = [0, 1].map(|kind| self.witnesses[kind].or(placed(block.witnesses[kind])));
        self.next_line += block.lines;
        if let [Some(utf8), Some(other)] = self.witnesses {
            let utf8 = line(utf8);
            fail!(
                Encoding,
                At::Line(other),
                "this is not UTF-8, but {utf8} is\nSave it all as UTF-8\nName its {ENCODING}."
            );
        }
        Ok(block)
    }
}

pub(super) struct Text<'a> {
    pub pieces: Pieces<'a>,
    pub numbering: Numbering,
}

impl<'a> Text<'a> {
    /// Reads from the start of an input, whose first line has this number.
    pub fn new(input: Box<dyn Read + Send + 'a>, dialect: &Dialect, line: u64) -> Result<Self> {
        let numbering = Numbering::starting_at(line);
        let pieces =
            Pieces::new(input, dialect).map_err(|problem| numbering.place_problem(problem))?;
        Ok(Self { pieces, numbering })
    }

    /// Reads on from a [`Block::offset`] of an earlier pass.
    pub fn resumed(
        input: Box<dyn Read + Send + 'a>,
        dialect: &Dialect,
        offset: u64,
        line: u64,
    ) -> Self {
        Self {
            pieces: Pieces::resumed(input, dialect, offset),
            numbering: Numbering::starting_at(line),
        }
    }

    /// The next block, of about `size` bytes, in the memory of a `spare` one.
    pub fn next(&mut self, mut spare: Block, size: usize) -> Result<Block> {
        let piece = self.pieces.next(spare.take_bytes(), size);
        self.numbering.place(piece.and_then(|piece| spare.filled(piece)))
    }
}
