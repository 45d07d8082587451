//! Helpers on text, which know nothing of games.

pub(crate) mod joints;
pub(crate) mod words;
