//! Adam's attractor, in time linear in the number of edges, on any arena that can look backwards.
//!
//! This is Lemma 1. Safety games and products both run on it.

use bitvec::vec::BitVec;
use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Control, Meter, Player, Stage, Stopped};

/// A state of an arena: a vertex, and one of that vertex's copies.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub(crate) vertex: usize,
    pub(crate) copy: usize,
}

/// An unsigned integer that counts a vertex's edges.
pub(crate) trait Counter: Copy + TryFrom<usize> {
    /// Takes one off, and tells whether none is left.
    fn count_down(&mut self) -> bool;
}

macro_rules! counters {
    ($($width:ty),*) => {$(
        impl Counter for $width {
            #[inline]
            fn count_down(&mut self) -> bool {
                *self = self.saturating_sub(1);
                *self == 0
            }
        }
    )*};
}
counters!(u8, u16, u32);

/// The states from which Adam can force what he wants, as far as they are known.
///
/// A state of Adam's falls with its first edge into the attractor, and one of Eve's with its last.
/// Each edge is reported once, when its target is taken from the work list.
pub(crate) struct Attractor<'a, C> {
    copies: usize,
    /// A bit for each state, lowest first.
    lost: Vec<usize>,
    /// For each vertex at which Eve has a choice, where the counters of its copies start.
    counter_starts: Vec<Option<usize>>,
    /// How many edges of a state have yet to be reported.
    counters: Vec<C>,
    work_list: Vec<State>,
    control: &'a Control,
    meter: Meter<'a>,
}

impl<'a, C: Counter> Attractor<'a, C> {
    /// An empty attractor. `escapes` gives for each vertex how many edges must fall before it does,
    /// each of which must fit a counter.
    pub(crate) fn new(escapes: &[usize], copies: usize, control: &'a Control) -> Self {
        let mut counters =
            Vec::with_capacity(escapes.iter().filter(|&&count| count > 1).count() * copies);
        let allot = |&count: &usize| {
            let (start, full) = (counters.len(), C::try_from(count).ok().filter(|_| count > 1)?);
            counters.resize(start + copies, full);
            Some(start)
        };
        Self {
            copies,
            lost: vec![0; (escapes.len() * copies).div_ceil(usize::BITS as usize)],
            counter_starts: escapes.iter().map(allot).collect(),
            counters,
            work_list: Vec::new(),
            control,
            meter: control.meter(Stage::Solving),
        }
    }

    /// The word of `lost` that has the bit for `state`, and that bit.
    #[inline(always)]
    fn locate(&self, state: State) -> (usize, usize) {
        // On the words themselves: bitvec's own indexing costs more than the rest of an edge.
        let (index, bits) = (state.vertex * self.copies + state.copy, usize::BITS as usize);
        (index / bits, 1 << (index % bits))
    }

    #[inline(always)]
    pub(crate) fn is_lost(&self, state: State) -> bool {
        let (word, bit) = self.locate(state);
        self.lost[word] & bit != 0
    }

    /// Puts `state` into the attractor but not on the work list, and tells whether it is new there.
    #[inline(always)]
    pub(crate) fn mark(&mut self, state: State) -> bool {
        let (word, bit) = self.locate(state);
        let is_new = self.lost[word] & bit == 0;
        self.lost[word] |= bit;
        is_new
    }

    /// Puts `state` into the attractor, and tells whether it is new there.
    #[inline(always)]
    pub(crate) fn lose(&mut self, state: State) -> bool {
        let is_new = self.mark(state);
        if is_new {
            self.work_list.push(state);
        }
        is_new
    }

    /// Takes one edge away from `source`, and tells whether that leaves it no escape.
    #[inline(always)]
    pub(crate) fn cut_off(&mut self, source: State) -> bool {
        let start = self.counter_starts[source.vertex];
        start.is_none_or(|start| self.counters[start + source.copy].count_down())
    }

    /// Reports an edge from `source` into the attractor, and tells whether that made it fall.
    #[inline(always)]
    pub(crate) fn report(&mut self, source: State) -> bool {
        self.cut_off(source) && self.lose(source)
    }

    /// Counts `edges` as work done, and fails if the run must end.
    #[inline]
    pub(crate) fn count(&mut self, edges: usize) -> Result<(), Stopped> {
        self.meter.tick(edges)
    }

    /// Empties the work list. `report_edges_into` must report each edge into a state, and count
    /// them.
    #[inline]
    pub(crate) fn close(
        &mut self,
        mut report_edges_into: impl FnMut(&mut Self, State) -> usize,
    ) -> Result<(), Stopped> {
        while let Some(state) = self.work_list.pop() {
            let room = self.work_list.capacity();
            let edges = report_edges_into(self, state);
            self.count(edges.max(1))?;
            if self.work_list.capacity() > room {
                let bytes = size_of_val(&self.lost[..])
                    + size_of_val(&self.counters[..])
                    + self.work_list.capacity() * size_of::<State>();
                self.control.afford_blowup("the attractor with its work list", bytes)?;
            }
        }
        Ok(())
    }

    /// A bit for each state, by vertex and then by copy: whether it is outside the attractor.
    pub(crate) fn into_safe(self) -> BitVec {
        let mut safe = !BitVec::from_vec(self.lost);
        safe.truncate(self.counter_starts.len() * self.copies);
        safe
    }
}

/// For each vertex, how many of its edges must lead into the attractor before it falls.
pub(crate) fn escapes<E>(graph: &DiGraph<Player, E>) -> Vec<usize> {
    let mut escapes = vec![0; graph.node_count()];
    for edge in graph.raw_edges() {
        escapes[edge.source().index()] += 1;
    }
    let owned = escapes.into_iter().zip(graph.node_weights());
    owned.map(|(edges, &owner)| if owner == Player::Eve { edges } else { 1 }).collect()
}
