//! A game whose vertices are known by text, as tables, DOT, JSON and GraphML describe it piece by
//! piece.

use std::borrow::Cow;

use mpg_core::{BuildError, Game, Int, Player, Priority};

use super::batch::Batch;
use super::draft::Draft;
use super::ids::{Ids, List};
use super::pieces::side_by_side;
use super::pool::{Pool, Values};
use super::times::Timetable;
use super::weights::{Growth, unify};
use super::{Context, DeadEnds, Reader};
use crate::Hint;
use crate::error::Flaw;
use crate::escape::quoted;

/// A batch that is filled edge by edge is closed at this size.
const BATCH_EDGES: usize = 1 << 14;

/// A value in a file, without its quotes and escapes.
#[derive(Clone)]
pub(crate) struct Text<'t> {
    pub(crate) content: Cow<'t, str>,
    pub(crate) offset: usize,
}

impl Text<'_> {
    /// The same value, without a copy.
    pub(super) fn view(&self) -> Text<'_> {
        Text { content: Cow::Borrowed(&self.content), offset: self.offset }
    }
}

/// A value for some positions. It costs nothing until one is set.
pub(super) struct Sparse<T>(Vec<Option<T>>);

impl<T> Default for Sparse<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Sparse<T> {
    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<&T> {
        self.0.get(index)?.as_ref()
    }

    #[inline]
    pub(super) fn set(&mut self, index: usize, value: T) {
        if self.0.len() <= index {
            self.0.resize_with(index + 1, || None);
        }
        self.0[index] = Some(value);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// Vertices are given out as positions, in the order of their first mention.
pub(crate) struct Sketch<'t> {
    reader: &'t Reader,
    ids: Ids,
    /// Where each vertex is declared, or else first mentioned.
    offsets: Vec<usize>,
    owners: Vec<Option<Player>>,
    is_declared: Vec<bool>,
    declared: Vec<u32>,
    /// For each vertex, an index into `name_texts`.
    names: Pool,
    name_texts: List,
    vertex_weights: Values<'t>,
    priorities: Values<'t>,
    has_vertex_times: bool,
    initial: Option<u32>,
    batches: Vec<Batch>,
    /// The edges after those of `batches`.
    latest: Batch,
    edge_count: usize,
    growth: Growth,
    /// The error for the first edge without a weight, unless this is a parity game.
    weightless: Option<Flaw>,
}

impl<'t> Sketch<'t> {
    pub(crate) fn new(text: &str, reader: &'t Reader) -> Self {
        Self {
            reader,
            ids: Ids::new(text.len()),
            offsets: Vec::new(),
            owners: Vec::new(),
            is_declared: Vec::new(),
            declared: Vec::new(),
            names: Pool::default(),
            name_texts: List::default(),
            vertex_weights: Values::default(),
            priorities: Values::default(),
            has_vertex_times: false,
            initial: None,
            batches: Vec::new(),
            latest: Batch::with_room(0, reader.reads_times),
            edge_count: 0,
            growth: Growth::default(),
            weightless: None,
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.offsets.len()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edge_count
    }

    pub(super) fn declared_count(&self) -> usize {
        self.declared.len()
    }

    pub(super) fn id(&self, vertex: u32) -> &str {
        self.ids.list().get(vertex as usize)
    }

    #[inline(always)]
    pub(super) fn find(&self, id: &str) -> Option<u32> {
        self.ids.find(id)
    }

    /// The vertex `id`, which is added if it is new.
    #[inline]
    pub(super) fn mention(&mut self, id: &str, offset: usize) -> Result<u32, Flaw> {
        self.find(id).map_or_else(|| self.add_vertex(id, offset), Ok)
    }

    fn add_vertex(&mut self, id: &str, offset: usize) -> Result<u32, Flaw> {
        self.make_room(self.vertex_count())?;
        self.offsets.push(offset);
        self.owners.push(None);
        self.is_declared.push(false);
        Ok(self.ids.add(id))
    }

    /// Consults run control now and then, before one more is added to `count` vertices or edges.
    #[inline]
    fn make_room(&self, count: usize) -> Result<(), Flaw> {
        if count % 1024 == 0 {
            self.reader.control.check()?;
        }
        if count < Game::MAX_SIZE { Ok(()) } else { Err(BuildError::TooLarge.into()) }
    }

    /// Tells whether this is the first declaration of `vertex`. The game has the declared vertices
    /// first, in that order.
    #[inline]
    pub(super) fn declare(&mut self, vertex: u32, offset: usize) -> bool {
        let is_first = !std::mem::replace(&mut self.is_declared[vertex as usize], true);
        if is_first {
            self.declared.push(vertex);
            self.offsets[vertex as usize] = offset;
        }
        is_first
    }

    /// Adds the vertex `id` in a format that lists each just once.
    pub(crate) fn declare_once(&mut self, id: &Text<'_>) -> Result<u32, Flaw> {
        let vertex = self.mention(&id.content, id.offset)?;
        if !self.declare(vertex, id.offset) {
            let cause = format!("vertex {} is declared a second time", quoted(&id.content));
            return Err(Flaw::at(id.offset, cause));
        }
        Ok(vertex)
    }

    pub(super) fn is_declared(&self, vertex: u32) -> bool {
        self.is_declared[vertex as usize]
    }

    /// The vertex `id`, which must be there already.
    #[inline]
    pub(crate) fn known(&self, id: &Text<'_>) -> Result<u32, Flaw> {
        let unknown = || Flaw::at(id.offset, format!("there is no vertex {}", quoted(&id.content)));
        self.find(&id.content).ok_or_else(unknown)
    }

    /// Gives `vertex` to the player that `word` names, unless it is already the other's.
    #[inline]
    pub(super) fn set_owner(&mut self, vertex: u32, word: &str, offset: usize) -> Result<(), Flaw> {
        if self.reader.ignores_owners {
            return Ok(());
        }
        let owner = super::player(word, offset)?;
        if *self.owners[vertex as usize].get_or_insert(owner) != owner {
            let (id, other) = (quoted(self.id(vertex)), owner.opponent());
            let cause = format!("vertex {id} has two owners: {owner} here, {other} before");
            return Err(Flaw::at(offset, cause));
        }
        Ok(())
    }

    pub(super) fn clear_owner(&mut self, vertex: u32) {
        self.owners[vertex as usize] = None;
    }

    pub(super) fn set_name(&mut self, vertex: u32, name: &Text<'_>) {
        if name.content != self.id(vertex) && self.names.assign(vertex, name) {
            self.name_texts.push(&name.content);
        }
    }

    /// Sets the weight of the edges from `vertex`, before any is added.
    pub(super) fn set_vertex_weight(&mut self, vertex: u32, weight: &Text<'t>) {
        self.vertex_weights.set(vertex, weight);
    }

    #[inline]
    pub(super) fn vertex_weight(&self, vertex: u32) -> Option<&Text<'t>> {
        self.vertex_weights.get(vertex)
    }

    /// Sets the priority of `vertex`, before any edge is added. It counts if no edge has a weight.
    pub(super) fn set_priority(&mut self, vertex: u32, priority: &Text<'t>) {
        self.priorities.set(vertex, priority);
    }

    pub(super) fn has_priorities(&self) -> bool {
        !self.priorities.is_empty()
    }

    pub(super) fn set_initial(&mut self, vertex: u32, offset: usize) -> Result<(), Flaw> {
        match self.initial.replace(vertex) {
            Some(_) => Err(Flaw::at(offset, "a second vertex is marked as initial")),
            None => Ok(()),
        }
    }

    /// Gives the edge that is added next the first of its `time` and its `transit`, if it has any.
    #[inline]
    pub(super) fn set_time(&mut self, given: [Option<Text<'_>>; 2]) -> Result<(), Flaw> {
        self.latest.times.set_either(self.latest.ends.len(), given, &self.growth)
    }

    /// Records that a vertex has a time, which only edges can have.
    pub(super) fn pass_over_vertex_time(&mut self) {
        self.has_vertex_times = true;
    }

    pub(super) fn reads_times(&self) -> bool {
        self.reader.reads_times
    }

    /// Tells where the edge that is added next has its target; see [`set_targets`](Self::set_targets).
    #[inline]
    pub(super) fn put_off_target(&mut self, offset: usize) {
        self.latest.targets.push(offset);
    }

    pub(crate) fn growth(&self) -> &Growth {
        &self.growth
    }

    pub(super) fn has_vertex_weights(&self) -> bool {
        !self.vertex_weights.is_empty()
    }

    pub(super) fn new_batch(&self, room: usize) -> Batch {
        Batch::with_room(room, self.reads_times())
    }

    /// Adds edges that have weights of their own, and whose sources have none.
    pub(super) fn append(&mut self, batch: Batch) -> Result<(), Flaw> {
        self.close_batch();
        self.edge_count += batch.ends.len();
        self.batches.push(batch);
        if self.edge_count <= Game::MAX_SIZE { Ok(()) } else { Err(BuildError::TooLarge.into()) }
    }

    fn close_batch(&mut self) {
        if !self.latest.ends.is_empty() {
            let empty = self.new_batch(0);
            self.batches.push(std::mem::replace(&mut self.latest, empty));
        }
    }

    /// Adds the edge at `offset`. Without a weight of its `own`, it has that of its source.
    #[inline]
    pub(crate) fn add_edge(
        &mut self,
        ends: [u32; 2],
        own: Option<&Text<'_>>,
        offset: usize,
    ) -> Result<(), Flaw> {
        self.make_room(self.edge_count)?;
        self.edge_count += 1;
        self.latest.ends.push(ends);
        self.add_weight(ends, own, offset)?;
        if self.latest.ends.len() == BATCH_EDGES {
            self.close_batch();
        }
        Ok(())
    }

    #[inline]
    fn add_weight(
        &mut self,
        ends: [u32; 2],
        own: Option<&Text<'_>>,
        offset: usize,
    ) -> Result<(), Flaw> {
        match (own, self.vertex_weights.get(ends[0])) {
            (Some(own), Some(_)) => {
                Err(Flaw::at(own.offset, "both this edge and its source have a weight"))
            }
            (Some(weight), None) | (None, Some(weight)) => {
                self.latest.weights.push(&weight.content, weight.offset, &self.growth)
            }
            (None, None) if self.weightless.is_some() => Ok(()),
            (None, None) => {
                let flaw = self.without_weight(ends, offset);
                if !self.has_priorities() || self.reader.weight.is_some() {
                    return Err(flaw);
                }
                self.weightless = Some(flaw);
                Ok(())
            }
        }
    }

    /// Gives each edge the target that `id` finds at the offset that was put off. All at once, the
    /// look-ups can run side by side.
    pub(super) fn set_targets<'i>(
        &mut self,
        id: impl Fn(usize) -> Cow<'i, str> + Sync,
    ) -> Result<(), Flaw> {
        self.close_batch();
        let look_up = |mut batch: Batch| {
            let mut unknown = Vec::new();
            for (edge, offset) in std::mem::take(&mut batch.targets).into_iter().enumerate() {
                match self.ids.find(&id(offset)) {
                    Some(target) => batch.ends[edge][1] = target,
                    None => unknown.push((edge, offset)),
                }
            }
            (batch, unknown)
        };
        for (mut batch, unknown) in
            side_by_side(std::mem::take(&mut self.batches), &self.reader.control, look_up)
        {
            for (edge, offset) in unknown {
                batch.ends[edge][1] = self.mention(&id(offset), offset)?;
            }
            self.batches.push(batch);
        }
        Ok(())
    }

    /// The source and the target of each edge.
    pub(super) fn ends(&self) -> impl Iterator<Item = [u32; 2]> {
        self.batches.iter().chain([&self.latest]).flat_map(|batch| &batch.ends).copied()
    }

    /// Where `vertex` is declared, or else first mentioned.
    pub(super) fn offset(&self, vertex: u32) -> usize {
        self.offsets[vertex as usize]
    }

    #[cold]
    pub(super) fn without_weight(&self, ends: [u32; 2], offset: usize) -> Flaw {
        let [from, to] = ends.map(|end| quoted(self.id(end)));
        let what = self.reader.weight.as_deref().map_or("weight".into(), quoted);
        Flaw::at(offset, format!("the edge {from} -> {to} has no {what}")).with_hint(Hint::Weight)
    }

    /// Finds all remaining faults, after which the file's text is no longer needed.
    pub(crate) fn finish(mut self, context: &mut Context<'_>) -> Result<Draft, Flaw> {
        self.close_batch();
        let (vertices, edges) = (self.vertex_count() as u64, self.edge_count as u64);
        self.reader.control.afford("the game", 128 * vertices + 64 * edges)?;
        let priorities = self.settle_priorities(context)?;
        let owners = self.settle_owners(context)?;
        if self.has_vertex_times && self.reads_times() {
            context.note("the times on vertices are not read: only those on edges count");
        }
        // Times mean nothing to a parity game.
        let timed = self.batches.iter_mut().filter(|_| priorities.is_none());
        let times = timed.map(|batch| (std::mem::take(&mut batch.times), batch.ends.len()));
        let times = Timetable::of(times, &self.growth, context)?;
        let mut order = self.declared;
        order.extend((0..vertices as u32).filter(|&vertex| !self.is_declared[vertex as usize]));
        Ok(Draft {
            denominator: unify(
                self.batches.iter_mut().map(|batch| &mut batch.weights),
                &self.growth,
            )?,
            times,
            batches: self.batches,
            ids: self.ids.into_list(),
            names: self.names,
            name_texts: self.name_texts,
            initial: self.initial,
            order,
            owners,
            priorities,
        })
    }

    /// The priorities, if this is a parity game: some vertex has one, and no edge has a weight.
    fn settle_priorities(
        &mut self,
        context: &mut Context<'_>,
    ) -> Result<Option<Vec<Priority>>, Flaw> {
        // Without any edge, the priorities decide nothing.
        let Some(weightless) = self.weightless.take() else {
            if self.has_priorities() {
                context.note(super::PRIORITIES_UNUSED);
            }
            return Ok(None);
        };
        if self.batches.iter().any(|batch| !batch.weights.numerators.is_empty()) {
            return Err(weightless);
        }
        let priority = |vertex: usize| {
            let Some(Text { content, offset }) = self.priorities.get(vertex as u32) else {
                let id = quoted(self.id(vertex as u32));
                let cause = format!("vertex {id} has no priority, but others have one");
                return Err(Flaw::at(self.offsets[vertex], cause));
            };
            let number = content.parse::<Int>().ok().and_then(|number| (&number).try_into().ok());
            let cause = "a priority is a whole number between 0 and 2^64 - 1";
            number.map(Priority).ok_or_else(|| Flaw::at(*offset, cause))
        };
        (0..self.vertex_count()).map(priority).collect::<Result<_, _>>().map(Some)
    }

    fn settle_owners(&self, context: &mut Context<'_>) -> Result<Vec<Player>, Flaw> {
        if let Some(owners) = self.owners.iter().copied().collect() {
            return Ok(owners);
        }
        if self.owners.iter().all(Option::is_none) {
            return Ok(vec![context.sole_owner(); self.vertex_count()]);
        }
        let mut stuck = vec![true; self.vertex_count()];
        self.ends().for_each(|[source, _]| stuck[source as usize] = false);
        let owner = |(vertex, stuck): (usize, bool)| {
            let is_eves = stuck && self.reader.dead_ends == DeadEnds::EveLoses;
            self.owners[vertex].or(is_eves.then_some(Player::Eve)).ok_or_else(|| {
                let detail =
                    if stuck { " and no edges; is it mistyped? Others" } else { ", but others" };
                let id = quoted(self.id(vertex as u32));
                Flaw::at(self.offsets[vertex], format!("vertex {id} has no owner{detail} have one"))
            })
        };
        stuck.into_iter().enumerate().map(owner).collect()
    }
}
