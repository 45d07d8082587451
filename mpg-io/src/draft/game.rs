//! A game as a file describes it, piece by piece.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use mpg_core::{Int, Player, Priority};

use super::batch::Batch;
use super::labels::Labels;
use super::members::Members;
use super::role::{Role, player};
use super::roster::{EDGE_BYTES, Roster, make_room};
use super::settings::Reader;
use super::unread::{Holder, Unread, YED_GRAPHICS};
use crate::format::Format;
use crate::note::{Hint, Notes, plain};
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::numeral::Growth;
use crate::text::pieces::side_by_side;

/// A batch that is filled edge by edge is closed at this size.
const BATCH_EDGES: usize = 1 << 14;
/// About what a vertex or an edge takes in a batch.
const BATCH_BYTES: usize = 16;

/// Vertices are the positions that the `roster` gives out. Nothing here borrows the file's text.
pub(crate) struct Draft<'r> {
    pub(crate) reader: &'r Reader,
    pub(crate) format: Format,
    /// Whether only its shape speaks for the format, so that the file must keep to its grammar.
    pub(crate) is_guess: bool,
    pub(crate) notes: Notes,
    pub(crate) unread: Unread,
    pub(crate) growth: Growth,
    /// The bytes of the batches that were filled side by side.
    batch_bytes: AtomicUsize,
    pub(crate) roster: Roster<'r>,
    /// Up to the last vertex that has one.
    pub(crate) owners: Vec<Option<Player>>,
    pub(crate) names: Labels,
    /// Each counts on the edges from its vertex.
    pub(crate) vertex_weights: Labels,
    /// They become the `priorities` if no edge has a weight, or if the reader asks for them.
    pub(crate) priority_texts: Labels,
    pub(crate) priorities: Option<Vec<Priority>>,
    /// Whether the weights count, which they do in all but a parity game.
    pub(crate) has_weights: bool,
    /// One for each set that the reader asks for.
    pub(super) members: Vec<Members>,
    pub(crate) initial: Option<u32>,
    pub(super) batches: Vec<Batch>,
    /// The edges after those of `batches`.
    pub(crate) latest: Batch,
    pub(crate) edge_count: usize,
    /// What all weights are divided by.
    pub(crate) denominator: Int,
    /// The error for the first edge without a weight, unless this is a parity game.
    pub(super) weightless: Option<Flaw>,
}

impl<'r> Draft<'r> {
    /// An empty one, for reading `text` as `format`.
    pub(crate) fn new(text: &str, reader: &'r Reader, format: Format, is_guess: bool) -> Self {
        Self {
            reader,
            format,
            is_guess,
            notes: Notes::default(),
            unread: Unread::default(),
            growth: Growth::new(&reader.control),
            batch_bytes: AtomicUsize::new(0),
            roster: Roster::new(text, &reader.control),
            owners: Vec::new(),
            names: Labels::default(),
            vertex_weights: Labels::default(),
            priority_texts: Labels::default(),
            priorities: None,
            has_weights: true,
            members: vec![Members::default(); reader.sets.len()],
            initial: None,
            batches: Vec::new(),
            latest: Batch::with_room(0, reader.reads_times),
            edge_count: 0,
            denominator: Int::ONE,
            weightless: None,
        }
    }

    /// An empty one, for another attempt at `text`.
    pub(crate) fn afresh(&self, text: &str) -> Self {
        Self::new(text, self.reader, self.format, self.is_guess)
    }

    /// Takes note of an attribute, unless the game has a use for its `role`.
    #[inline(always)]
    pub(crate) fn survey(&mut self, holder: Holder, name: &str, role: Option<Role>) {
        let is_time = matches!(role, Some(Role::Time | Role::Transit));
        match (role.is_some_and(|role| holder.gives(role)), self.reader.reads_times) {
            // Times that are passed over, and those on vertices, have notes of their own.
            (true, false) | (false, true) if is_time => self.unread.add_known(holder, name),
            (true, _) => {}
            (false, _) if self.reader.picked().displaces(name) => {
                self.unread.add_known(holder, name)
            }
            (false, _) => self.unread.add(holder, name),
        }
    }

    /// Asks the memory budget whether reading may go on after a piece of so many vertices and edges.
    pub(crate) fn afford_piece(&self, items: usize) -> Result<(), Flaw> {
        let bytes = items * BATCH_BYTES;
        let total = self.batch_bytes.fetch_add(bytes, Relaxed).saturating_add(bytes);
        Ok(self.reader.control.afford("the game", total)?)
    }

    /// Gives `vertex` to the player that `word` names, unless it is already the other's.
    #[inline]
    pub(crate) fn set_owner(&mut self, vertex: u32, word: &Text<'_>) -> Result<(), Flaw> {
        if self.reader.ignores_owners {
            return Ok(());
        }
        let owner = player(word)?;
        self.owners.resize(self.roster.len(), None);
        if *self.owners[vertex as usize].get_or_insert(owner) != owner {
            let (id, other) = (quoted(self.roster.id(vertex)), owner.opponent());
            return Err(
                word.flaw(format!("vertex {id} has two owners: {owner} here, {other} before"))
            );
        }
        Ok(())
    }

    /// Gives `vertex` the attribute that `get` has in each role, before any edge is added.
    #[inline]
    pub(crate) fn describe<'t>(
        &mut self,
        vertex: u32,
        get: impl Fn(Role) -> Option<Text<'t>>,
    ) -> Result<(), Flaw> {
        get(Role::Owner).map_or(Ok(()), |word| self.set_owner(vertex, &word))?;
        let name = match (get(Role::Name), get(Role::Label)) {
            (Some(name), Some(label)) if *name != *label => {
                self.unread.add(Holder::Vertex, "label");
                Some(name)
            }
            (name, label) => name.or(label),
        };
        let label = |labels: &mut Labels, text: Option<Text<'_>>| {
            if let Some(text) = text {
                labels.set(vertex, &text);
            }
        };
        label(&mut self.names, name.filter(|name| **name != *self.roster.id(vertex)));
        label(&mut self.vertex_weights, get(Role::Weight));
        label(&mut self.priority_texts, get(Role::Priority));
        self.enrol(Holder::Vertex, vertex as usize, &get)?;
        if self.reader.reads_times && get(Role::Time).or_else(|| get(Role::Transit)).is_some() {
            self.notes.add(plain("the times on vertices are not read: only those on edges count"));
        }
        let Some(mark) = get(Role::Initial) else { return Ok(()) };
        match self.initial.replace(vertex) {
            Some(_) => Err(mark.flaw("a second vertex is marked as initial")),
            None => Ok(()),
        }
    }

    /// Takes the graph's own attribute `initial` for the `id` of that vertex, as networkx means it,
    /// unless it names none or another is marked.
    pub(crate) fn offer_initial(&mut self, id: &Text<'_>) {
        let vertex = self.roster.find(id);
        self.initial = self.initial.or(vertex);
        if vertex.is_none() || self.initial != vertex {
            self.unread.add(Holder::Graph, "initial");
        }
    }

    /// Adds the edge at `offset`. Without a `weight`, it has that of its source. Its time is the first
    /// of its `time` and its `transit`, if it has any.
    #[inline]
    pub(crate) fn add_edge(
        &mut self,
        ends: [u32; 2],
        weight: Option<&Text<'_>>,
        [time, transit]: [Option<&Text<'_>>; 2],
        offset: usize,
    ) -> Result<(), Flaw> {
        make_room(self.edge_count, EDGE_BYTES, &self.reader.control)?;
        let Batch { ends: all, weights, times, .. } = &mut self.latest;
        if let Some(first) = time.or(transit) {
            times.has_unread |= transit.is_some_and(|second| **second != **first);
            times.set(all.len(), first, &self.growth)?;
        }
        all.push(ends);
        self.edge_count += 1;
        match (weight, self.vertex_weights.get(ends[0]).as_ref()) {
            (Some(own), Some(_)) => {
                return Err(own.flaw("both this edge and its source have a weight"));
            }
            (Some(weight), None) | (None, Some(weight)) => {
                weights.push("the weight", weight, &self.growth)?
            }
            (None, None) if self.priority_texts.is_empty() || self.reader.needs_weights() => {
                return Err(self.without_weight(ends, offset));
            }
            (None, None) if self.weightless.is_some() => {}
            (None, None) => self.weightless = Some(self.without_weight(ends, offset)),
        }
        if self.latest.ends.len() == BATCH_EDGES {
            self.close_batch();
        }
        Ok(())
    }

    /// Puts the latest edge in the sets for which `get` has a true value.
    #[inline]
    pub(crate) fn enrol_edge<'t>(
        &mut self,
        get: impl Fn(Role) -> Option<Text<'t>>,
    ) -> Result<(), Flaw> {
        self.enrol(Holder::Edge, self.edge_count - 1, &get)
    }

    /// The same for the vertex or the edge at `position`.
    #[inline]
    fn enrol<'t>(
        &mut self,
        holder: Holder,
        position: usize,
        get: &impl Fn(Role) -> Option<Text<'t>>,
    ) -> Result<(), Flaw> {
        let mut sets = (0..).zip(&mut self.members).zip(&self.reader.sets);
        sets.try_for_each(|((set, members), name)| {
            get(Role::Set(set)).map_or(Ok(()), |word| members.add(holder, position, name, &word))
        })
    }

    #[cold]
    pub(crate) fn without_weight(&self, ends: [u32; 2], offset: usize) -> Flaw {
        let [from, to] = ends.map(|end| quoted(self.roster.id(end)));
        let what = self.reader.weight.as_deref().map_or("weight".into(), quoted);
        let flaw = Flaw::at(offset, format!("the edge {from} -> {to} has no {what}"));
        let flaw = match self.unread.has(Holder::Edge, YED_GRAPHICS) {
            true => {
                flaw.and("labels drawn in yEd are not read, so give the edges a custom property")
            }
            false => self.unread.doubts().fold(flaw, Flaw::and),
        };
        flaw.with_hint(Hint::Weight)
    }

    pub(crate) fn new_batch(&self, room: usize) -> Batch {
        Batch::with_room(room, self.reader.reads_times)
    }

    /// Adds edges that have their weights, and whose sources have none.
    pub(crate) fn append(&mut self, batch: Batch) {
        self.close_batch();
        self.edge_count += batch.ends.len();
        self.batches.push(batch);
    }

    pub(super) fn close_batch(&mut self) {
        if !self.latest.ends.is_empty() {
            let empty = self.new_batch(0);
            self.batches.push(std::mem::replace(&mut self.latest, empty));
        }
    }

    /// Gives each edge the target that `id` finds at the offset in its batch's `targets`. All at
    /// once, the look-ups can run side by side.
    pub(crate) fn set_targets<'i>(
        &mut self,
        id: impl Fn(usize) -> Cow<'i, str> + Sync,
    ) -> Result<(), Flaw> {
        self.close_batch();
        let look_up = |batch: &mut Batch| {
            let mut unknown = Vec::new();
            for (edge, offset) in std::mem::take(&mut batch.targets).into_iter().enumerate() {
                match self.roster.find(&id(offset)) {
                    Some(target) => batch.ends[edge][1] = target,
                    None => unknown.push((edge, offset)),
                }
            }
            unknown
        };
        let unknown =
            side_by_side(self.batches.iter_mut().collect(), &self.reader.control, look_up);
        for (batch, unknown) in self.batches.iter_mut().zip(unknown) {
            for (edge, offset) in unknown {
                batch.ends[edge][1] = self.roster.mention(&Text::new(id(offset), offset))?;
            }
        }
        Ok(())
    }

    /// The source and the target of each edge.
    pub(crate) fn ends(&self) -> impl Iterator<Item = [u32; 2]> {
        self.batches.iter().chain([&self.latest]).flat_map(|batch| &batch.ends).copied()
    }
}
