//! The vertices of a file. They are given out as positions, in the order of their first mention.

use std::ops::Range;

use mpg_core::{BuildError, Control, Game};

use super::ids::Ids;
use crate::note::Hint;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::{Text, digits};

/// What a vertex and an edge take on their way into a game, if ids are text.
pub(super) const VERTEX_BYTES: u64 = 128;
pub(crate) const EDGE_BYTES: u64 = 64;

/// A format either calls its vertices by text, or [numbers](Self::number) them all at once.
pub(crate) struct Roster<'r> {
    control: &'r Control,
    count: u32,
    ids: Ids,
    /// Where each vertex is declared, or else first mentioned.
    offsets: Vec<usize>,
    is_declared: Vec<bool>,
    declared: Vec<u32>,
}

impl<'r> Roster<'r> {
    pub(super) fn new(text: &str, control: &'r Control) -> Self {
        let (offsets, is_declared, declared) = Default::default();
        Self { control, count: 0, ids: Ids::new(text.len()), offsets, is_declared, declared }
    }

    /// Makes the vertices those with the `ids`, in that order, for a format that finds their
    /// positions itself. They cannot be looked up.
    pub(crate) fn number(&mut self, ids: impl Iterator<Item = u64> + Clone) {
        self.count = ids.clone().count() as u32;
        if !ids.clone().eq(0..self.count.into()) {
            ids.for_each(|id| self.ids.texts.push(itoa::Buffer::new().format(id)));
        }
    }

    pub(crate) fn vertices(&self) -> Range<u32> {
        0..self.count
    }

    pub(crate) fn len(&self) -> usize {
        self.count as usize
    }

    pub(super) fn is_by_text(&self) -> bool {
        !self.offsets.is_empty()
    }

    #[inline]
    pub(crate) fn id(&self, vertex: u32) -> &str {
        self.ids.texts.get(vertex as usize)
    }

    /// The id of `vertex`, unless it spells `index`, which a game need not be told.
    #[inline]
    pub(super) fn own_id(&self, vertex: u32, index: usize) -> Option<&str> {
        let id = (self.ids.texts.len() > 0).then(|| self.id(vertex));
        id.filter(|id| digits::natural(id) != Some(index as u64))
    }

    /// The id of `vertex`, where it is declared or else first mentioned.
    pub(crate) fn mentioned(&self, vertex: u32) -> Text<'_> {
        Text::new(self.id(vertex), self.offsets[vertex as usize])
    }

    #[inline(always)]
    pub(crate) fn find(&self, id: &str) -> Option<u32> {
        self.ids.find(id)
    }

    /// The vertex `id`, which must be there already.
    #[inline]
    pub(crate) fn known(&self, id: &Text<'_>) -> Result<u32, Flaw> {
        self.find(id).ok_or_else(|| id.flaw(format!("there is no vertex {}", quoted(id))))
    }

    /// The vertex `id`, which is added if it is new.
    #[inline]
    pub(crate) fn mention(&mut self, id: &Text<'_>) -> Result<u32, Flaw> {
        self.find(id).map_or_else(|| self.add(id), Ok)
    }

    fn add(&mut self, id: &Text<'_>) -> Result<u32, Flaw> {
        make_room(self.len(), VERTEX_BYTES, self.control)?;
        self.count += 1;
        self.offsets.push(id.offset);
        self.is_declared.push(false);
        Ok(self.ids.add(id))
    }

    /// The vertex `id`, and whether this is its first declaration.
    #[inline]
    pub(crate) fn declare(&mut self, id: &Text<'_>) -> Result<(u32, bool), Flaw> {
        let vertex = self.mention(id)?;
        let is_first = !std::mem::replace(&mut self.is_declared[vertex as usize], true);
        if is_first {
            self.declared.push(vertex);
            self.offsets[vertex as usize] = id.offset;
        }
        Ok((vertex, is_first))
    }

    /// Adds the vertex `id` in a format that lists each just once.
    pub(crate) fn declare_once(&mut self, id: &Text<'_>) -> Result<u32, Flaw> {
        match self.declare(id)? {
            (vertex, true) => Ok(vertex),
            _ => Err(id.flaw(format!("vertex {} is declared a second time", quoted(id)))),
        }
    }

    pub(crate) fn is_declared(&self, vertex: u32) -> bool {
        self.is_declared.get(vertex as usize) == Some(&true)
    }

    pub(crate) fn declared_count(&self) -> usize {
        self.declared.len()
    }

    /// The vertices as the game has them: the declared ones first, in that order.
    pub(super) fn order(&self) -> impl Iterator<Item = u32> {
        let others = self.vertices().filter(|&vertex| !self.is_declared(vertex));
        self.declared.iter().copied().chain(others)
    }

    /// Whether that is the order of their positions.
    pub(super) fn keeps_order(&self) -> bool {
        self.declared.iter().copied().eq(0..self.declared.len() as u32)
    }
}

/// Consults `control` now and then, before one more is added to `count` vertices or edges of so many
/// `bytes` each.
#[inline]
pub(crate) fn make_room(count: usize, bytes: u64, control: &Control) -> Result<(), Flaw> {
    if count % 1024 == 0 {
        control.check()?;
        control.afford("the game", count as u64 * bytes)?;
    }
    if count < Game::MAX_SIZE { Ok(()) } else { Err(BuildError::TooLarge.into()) }
}

impl From<BuildError> for Flaw {
    fn from(error: BuildError) -> Self {
        let flaw = Self::of_file(error.to_string());
        match error {
            BuildError::ZeroTimeCycle { .. } => flaw.with_hint(Hint::AllowZeroTime),
            _ => flaw,
        }
    }
}
