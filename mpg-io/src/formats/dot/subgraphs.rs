//! What a subgraph remembers from one opening to the next.

use std::borrow::Cow;
use std::collections::HashMap;

use super::attributes::Defaults;

/// The position of a subgraph among those with a name.
pub(super) type Named = usize;

/// Tells one graph or subgraph from another: the offset at which it is first opened.
pub(super) type Scope = usize;

pub(super) struct Subgraph {
    pub(super) scope: Scope,
    /// What was set in this subgraph itself. The rest it takes from its parent at each opening.
    pub(super) own_defaults: Defaults,
    members: Vec<u32>,
    /// So many of the `members` are sorted, and each there once.
    tidy: usize,
}

impl Subgraph {
    pub(super) fn add(&mut self, members: &[u32]) {
        self.members.extend(members);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Sorts the members. It is put off until edges need them, and those outweigh its cost.
    pub(super) fn tidy_up(&mut self) {
        if self.tidy < self.members.len() {
            self.members.sort();
            self.members.dedup();
            self.tidy = self.members.len();
        }
    }

    /// The members, as they were when last tidied up.
    pub(super) fn members(&self) -> &[u32] {
        &self.members[..self.tidy]
    }
}

/// The subgraphs that have a name, which holds only within their parent.
#[derive(Default)]
pub(super) struct Subgraphs<'t> {
    positions: HashMap<(Scope, Cow<'t, str>), Named>,
    pub(super) all: Vec<Subgraph>,
}

impl<'t> Subgraphs<'t> {
    /// The subgraph of `parent` with this `name`, which is being opened at `offset`.
    pub(super) fn open(&mut self, parent: Scope, name: Cow<'t, str>, offset: usize) -> Named {
        *self.positions.entry((parent, name)).or_insert_with(|| {
            let own_defaults = Defaults::default();
            self.all.push(Subgraph { scope: offset, own_defaults, members: Vec::new(), tidy: 0 });
            self.all.len() - 1
        })
    }
}
