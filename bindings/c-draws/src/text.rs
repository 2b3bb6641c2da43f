//! Texts that a handle owns and C code reads.

use std::ffi::c_char;

/// UTF-8 that belongs to the handle that gave it.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct ep_text {
    /// Null if there is no such text. Otherwise a zero byte follows it.
    pub data: *const c_char,
    /// In bytes. A cell may hold zero bytes of its own.
    pub len: usize,
}

/// An array of texts, which belongs to the handle that gave it.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct ep_texts {
    /// Do not read it if `len` is 0.
    pub items: *const ep_text,
    /// How many there are.
    pub len: usize,
}

// SAFETY: what they point to never changes, and moves between threads with its owner.
unsafe impl Send for ep_text {}
// SAFETY: as above.
unsafe impl Sync for ep_text {}
// SAFETY: as above.
unsafe impl Send for ep_texts {}
// SAFETY: as above.
unsafe impl Sync for ep_texts {}

impl Default for ep_text {
    fn default() -> Self {
        Self { data: std::ptr::null(), len: 0 }
    }
}

impl Default for ep_texts {
    fn default() -> Self {
        Self::of(&[])
    }
}

impl ep_texts {
    pub(crate) fn of(texts: &[ep_text]) -> Self {
        let items = if texts.is_empty() { std::ptr::null() } else { texts.as_ptr() };
        Self { items, len: texts.len() }
    }
}

/// Owns the copies that texts point to. Moving it moves none of them.
#[derive(Default)]
pub(crate) struct Keeper {
    texts: Vec<Vec<u8>>,
    lists: Vec<Vec<ep_text>>,
}

impl Keeper {
    pub(crate) fn text(&mut self, text: impl AsRef<str>) -> ep_text {
        let copy = [text.as_ref().as_bytes(), b"\0"].concat();
        let text = ep_text { data: copy.as_ptr().cast(), len: copy.len() - 1 };
        self.texts.push(copy);
        text
    }

    pub(crate) fn optional(&mut self, text: Option<impl AsRef<str>>) -> ep_text {
        text.map(|text| self.text(text)).unwrap_or_default()
    }

    pub(crate) fn texts(&mut self, texts: impl IntoIterator<Item: AsRef<str>>) -> ep_texts {
        let list = Vec::from_iter(texts.into_iter().map(|text| self.text(text)));
        let texts = ep_texts::of(&list);
        self.lists.push(list);
        texts
    }
}

/// A value with the texts that it points to.
pub(crate) struct Kept<T> {
    value: T,
    _keeper: Keeper,
}

impl<T> Kept<T> {
    pub(crate) fn new(make: impl FnOnce(&mut Keeper) -> T) -> Self {
        let mut keeper = Keeper::default();
        Self { value: make(&mut keeper), _keeper: keeper }
    }
}

impl<T> std::ops::Deref for Kept<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}
