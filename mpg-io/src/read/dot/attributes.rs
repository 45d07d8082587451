//! The attributes of DOT that matter to a game.
//!
//! A later statement can change any of them, so none is judged before the file ends. Until then only
//! the place of a value is kept, which is smaller than the value and costs nothing to share.

use std::num::NonZeroUsize;

use super::tokens::Tokens;
use crate::error::Flaw;
use crate::read::role::{Picked, Role};
use crate::read::sketch::{Sparse, Text};

/// Which attribute a value is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Role(Role),
    /// `dir`, the end at which the arrow is drawn.
    Direction,
}

impl Key {
    const COUNT: usize = Role::COUNT + 1;

    #[inline]
    pub(super) fn of(name: &str, picked: Picked<'_>) -> Option<Self> {
        let direction = || name.eq_ignore_ascii_case("dir").then_some(Self::Direction);
        Role::of(name, picked).map(Self::Role).or_else(direction)
    }

    #[inline]
    fn index(self) -> usize {
        match self {
            Self::Role(role) => role as usize,
            Self::Direction => Role::COUNT,
        }
    }
}

impl From<Role> for Key {
    fn from(role: Role) -> Self {
        Self::Role(role)
    }
}

/// The offset of a value, which never opens the file.
pub(super) type Place = NonZeroUsize;

#[inline(always)]
pub(super) fn value(text: &str, place: Place) -> Result<Text<'_>, Flaw> {
    Tokens::at(text, place.get()).text("a value")
}

/// What a list in brackets sets, or several lists, one after the other.
#[derive(Clone, Default)]
pub(super) struct Attributes(Vec<(Key, Place)>);

impl Attributes {
    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<Place> {
        self.0.iter().find(|&&(own, _)| own == key).map(|&(_, place)| place)
    }

    #[inline]
    pub(super) fn set(&mut self, key: Key, place: Place) {
        match self.0.iter_mut().find(|(own, _)| *own == key) {
            Some(entry) => entry.1 = place,
            None => self.0.push((key, place)),
        }
    }

    pub(super) fn overlay(&mut self, later: &Self) {
        later.0.iter().for_each(|&(key, place)| self.set(key, place));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }
}

/// What `node [...]` and `edge [...]` have set.
#[derive(Clone, Default)]
pub(super) struct Defaults {
    pub(super) vertex: Attributes,
    pub(super) edge: Attributes,
}

impl Defaults {
    pub(super) fn overlay(&mut self, later: &Self) {
        self.vertex.overlay(&later.vertex);
        self.edge.overlay(&later.edge);
    }
}

/// The attributes of all vertices, or of all edges. One that is never used takes no memory.
#[derive(Default)]
pub(super) struct Columns([Sparse<Place>; Key::COUNT]);

impl Columns {
    #[inline]
    pub(super) fn overlay(&mut self, index: usize, later: &Attributes) {
        later.0.iter().for_each(|&(key, place)| self.0[key.index()].set(index, place));
    }

    #[inline(always)]
    pub(super) fn place(&self, index: usize, key: impl Into<Key>) -> Option<Place> {
        self.0[key.into().index()].get(index).copied()
    }

    pub(super) fn is_used(&self, key: impl Into<Key>) -> bool {
        !self.0[key.into().index()].is_empty()
    }

    /// The value in `text`. To Graphviz, an empty one is none.
    #[inline(always)]
    pub(super) fn get<'t>(
        &self,
        text: &'t str,
        index: usize,
        key: impl Into<Key>,
    ) -> Option<Text<'t>> {
        value(text, self.place(index, key)?).ok().filter(|value| !value.content.is_empty())
    }
}
