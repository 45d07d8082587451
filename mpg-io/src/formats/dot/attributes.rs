//! The attributes of DOT that matter to a game.
//!
//! A later statement can change any of them, so none is judged before the file ends. Until then only
//! the place of a value is kept, which is smaller than the value and costs nothing to share.

use std::num::NonZeroUsize;

use super::tokens::Tokens;
use crate::draft::labels::Sparse;
use crate::draft::role::{ByRole, Role};
use crate::text::Text;

/// The offset of a value, which never opens the file.
pub(super) type Place = NonZeroUsize;

/// The value at a `place` where the parser has found one.
#[inline(never)]
pub(super) fn value(text: &str, place: Place) -> Text<'_> {
    Tokens::at(text, place.get()).id("").unwrap_or(Text::new("", place.get()))
}

/// What a list in brackets sets, or several lists, one after the other.
#[derive(Clone, Default)]
pub(super) struct Attributes(Vec<(Role, Place)>);

impl Attributes {
    #[inline]
    pub(super) fn get(&self, role: Role) -> Option<Place> {
        self.0.iter().find(|&&(own, _)| own == role).map(|&(_, place)| place)
    }

    #[inline]
    pub(super) fn set(&mut self, role: Role, place: Place) {
        match self.0.iter_mut().find(|(own, _)| *own == role) {
            Some(entry) => entry.1 = place,
            None => self.0.push((role, place)),
        }
    }

    pub(super) fn overlay(&mut self, later: &Self) {
        later.0.iter().for_each(|&(role, place)| self.set(role, place));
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
pub(super) struct Columns<'t>(&'t str, ByRole<Sparse<Place>>);

impl<'t> Columns<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self(text, Default::default())
    }

    #[inline]
    pub(super) fn overlay(&mut self, index: usize, later: &Attributes) {
        later
            .0
            .iter()
            .for_each(|&(role, place)| self.1[role].get_or_insert_default().set(index, place));
    }

    pub(super) fn is_used(&self, role: Role) -> bool {
        self.1[role].is_some()
    }

    /// To Graphviz, an empty value is none. Only a name may be one.
    #[inline(always)]
    pub(super) fn get(&self, index: usize, role: Role) -> Option<Text<'t>> {
        let value = value(self.0, *self.1[role].as_ref()?.get(index)?);
        (role == Role::Name || !value.is_empty()).then_some(value)
    }
}
