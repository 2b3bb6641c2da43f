//! Text without what people leave out or spell in several ways, and the search for words in it.

use std::ops::Range;

use memchr::memmem::Finder;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Result;
use crate::text::folded;

/// What ends at a place in the text, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Edge {
    None,
    Word,
    Cell,
}

/// Only letters and digits, with no case, no accents and no leading zeros, and with nothing between them.
#[derive(Debug)]
pub(super) struct Loose {
    text: Vec<u8>,
    /// Before each byte, and after the last.
    edges: Vec<Edge>,
}

/// For the letters that have no accent to take off.
fn plainer(c: char) -> &'static str {
    match c {
        'ø' => "o",
        'ł' => "l",
        'đ' | 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        _ => "",
    }
}

impl Loose {
    pub fn new() -> Self {
        Self { text: Vec::new(), edges: vec![Edge::Cell] }
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    fn mark(&mut self, edge: Edge) {
        self.edges.last_mut().into_iter().for_each(|last| *last = edge.max(*last));
    }

    fn push(&mut self, bytes: &[u8]) {
        self.text.extend(bytes);
        self.edges.resize(self.text.len() + 1, Edge::None);
    }

    /// The name and the address of `Name <address>` each count as a cell too.
    pub fn push_cell(&mut self, cell: &str) -> Result {
        // In "555 0123" the zero may lead a number or stand inside one, so there are two spellings.
        if self.push_spelling(cell, false)? {
            self.push_spelling(cell, true)?;
        }
        Ok(())
    }

    /// Returns whether it left out a zero of digits that follow other digits.
    fn push_spelling(&mut self, cell: &str, joins_digits: bool) -> Result<bool> {
        self.text.try_reserve(cell.len())?;
        self.edges.try_reserve(cell.len())?;
        let lower = |byte: u8| byte.to_ascii_lowercase().into();
        let has_other = match cell.is_ascii() {
            true => self.push_chars(cell.bytes().map(lower), joins_digits),
            false => {
                self.push_chars(folded(cell).nfkd().flat_map(char::to_lowercase), joins_digits)
            }
        };
        self.mark(Edge::Cell);
        Ok(has_other)
    }

    fn push_chars(&mut self, chars: impl Iterator<Item = char>, joins_digits: bool) -> bool {
        // Where the number that is being read starts.
        let (mut number, mut has_other, first) = (None, false, self.text.len());
        for c in chars {
            match c {
                '0'..='9' if number.is_some_and(|start| self.text[start..] == *b"0") => {
                    self.text.last_mut().into_iter().for_each(|zero| *zero = c as u8);
                    has_other |= matches!(self.text[first..], [.., b'0'..=b'9', _]);
                }
                '0'..='9' | 'a'..='z' => self.push(&[c as u8]),
                '<' | '>' => self.mark(Edge::Cell),
                // An apostrophe stands inside a word, and some count as letters.
                '\'' | '’' | 'ʻ' | 'ʼ' => {}
                _ if !c.is_ascii() && is_combining_mark(c) => {}
                _ if !c.is_alphanumeric() => self.mark(Edge::Word),
                _ if plainer(c).is_empty() => self.push(c.encode_utf8(&mut [0; 4]).as_bytes()),
                _ => self.push(plainer(c).as_bytes()),
            }
            if c.is_alphanumeric() || !joins_digits {
                number = c.is_ascii_digit().then(|| number.unwrap_or(self.text.len() - 1));
            }
        }
        has_other
    }

    /// Where the next hit of a `word` starts.
    pub fn next_hit(&self, word: &Finder<'_>, from: usize) -> Option<usize> {
        Some(from + word.find(&self.text[from..])?)
    }

    /// The edges at the two ends of each hit of a `word` within a `range`.
    fn hits(&self, word: &Finder<'_>, range: Range<usize>) -> impl Iterator<Item = [Edge; 2]> {
        let (mut from, len) = (range.start, word.needle().len());
        std::iter::from_fn(move || {
            let at = from + word.find(self.text.get(from..range.end)?)?;
            from = at + 1;
            Some([self.edges[at], self.edges[at + len]])
        })
    }
}

/// How well a record fits what was typed, from the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// Its first word starts a cell, and its last ends one. Every exact match is like that.
    Cells,
    Words,
    Beginnings,
    Letters,
}

/// What was typed, as words that a record must all have.
pub(super) struct Query {
    words: Vec<Finder<'static>>,
    /// The words with nothing between them.
    joined: Finder<'static>,
}

impl Query {
    pub fn new(text: &str) -> Result<Self> {
        let mut loose = Loose::new();
        loose.push_spelling(text, false)?;
        let ends = (1..=loose.len()).filter(|&at| loose.edges[at] > Edge::None);
        let bounds = Vec::from_iter([0].into_iter().chain(ends));
        let finder = |bytes: &[u8]| Finder::new(bytes).into_owned();
        let words = bounds.windows(2).map(|pair| finder(&loose.text[pair[0]..pair[1]])).collect();
        Ok(Self { words, joined: finder(&loose.text) })
    }

    /// The word with the fewest hits, as a rule. A text with no letter or digit has none.
    pub fn longest_word(&self) -> Option<&Finder<'static>> {
        self.words.iter().max_by_key(|word| word.needle().len())
    }

    pub fn fit(&self, loose: &Loose, record: Range<usize>) -> Option<Fit> {
        let (mut worst, mut outer) = (Fit::Words, [Edge::None; 2]);
        for (number, word) in self.words.iter().enumerate() {
            let mut best = None;
            for [start, end] in loose.hits(word, record.clone()) {
                let fit = match [start, end] {
                    [Edge::None, _] => Fit::Letters,
                    [_, Edge::None] => Fit::Beginnings,
                    _ => Fit::Words,
                };
                best = Some(fit.min(best.unwrap_or(fit)));
                outer[0] = outer[0].max(if number == 0 { start } else { Edge::None });
                outer[1] =
                    outer[1].max(if number + 1 == self.words.len() { end } else { Edge::None });
            }
            worst = worst.max(best?);
        }
        let as_one =
            || loose.hits(&self.joined, record.clone()).map(|[start, end]| start.min(end)).max();
        Some(match outer == [Edge::Cell; 2] && worst == Fit::Words {
            true => Fit::Cells,
            false if self.words.len() == 1 => worst,
            false => match as_one() {
                Some(Edge::Cell) => Fit::Cells,
                Some(Edge::Word) => Fit::Words,
                _ => worst,
            },
        })
    }
}
