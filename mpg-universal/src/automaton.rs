//! Separating automata, and their equivalence with universal graphs (Theorem 3).

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{Int, NegativeCycle, NodeIndex, bellman_ford};

use crate::{IntegerSet, LinearGraph, MonotoneGraph, Weights};

/// A deterministic automaton that reads the labels of a play and accepts as long as it never
/// rejects.
///
/// States are numbered from 0, and `None` is rejection. [`TableAutomaton`](crate::TableAutomaton)
/// makes one from any transition function.
pub trait SafetyAutomaton {
    /// The number of states, rejection apart.
    fn state_count(&self) -> usize;

    /// Where a run starts.
    fn initial(&self) -> Option<usize>;

    /// Where `label` leads from `state`.
    fn step(&self, state: usize, label: &Int) -> Option<usize>;

    /// The states from which `label` leads to `target`, each once. The product takes linear time if
    /// this takes time in proportion to their number.
    fn sources(&self, target: Option<usize>, label: &Int) -> impl Iterator<Item = usize>;

    /// A quicker way through all [`sources`](Self::sources) on `label`, for an automaton in which a
    /// higher state never leads to a lower one: for each state in turn, the first that leads to it
    /// or higher, or the number of states if none does.
    ///
    /// The product uses it if it is there for every label. By default it is not.
    fn first_sources(&self, label: &Int) -> Option<impl Iterator<Item = usize>> {
        let _ = label;
        None::<std::iter::Empty<usize>>
    }

    /// Whether the run on `word` avoids rejection.
    fn accepts(&self, word: impl IntoIterator<Item = Int>) -> bool {
        let run = |start| word.into_iter().try_fold(start, |state, label| self.step(state, &label));
        self.initial().and_then(run).is_some()
    }
}

/// The automaton of a graph: it starts in the highest state, and always takes the highest edge.
///
/// By the first half of Theorem 3, it *separates* (Definition 1) if the graph is universal for a
/// class: it accepts every path of the class's graphs without negative cycles, and no infinite word
/// of negative mean. Its states are the ranks of the graph's.
///
/// ```
/// use mpg_core::Int;
/// use mpg_universal::{IntegerSet, SafetyAutomaton, SeparatingAutomaton};
///
/// let graph = IntegerSet::from_iter([0, 1, 4, 6]);
/// let automaton = SeparatingAutomaton::new(&graph).unwrap();
/// assert!(automaton.accepts([-5, 5, -5, 5].map(Int::from)));
/// assert!(!automaton.accepts([-5, 4, -5].map(Int::from)));
/// ```
#[derive(Debug)]
pub struct SeparatingAutomaton<'a, G> {
    graph: &'a G,
    state_count: usize,
    /// Whether the states seem evenly spaced, so that a rank is worked out sooner than walked to.
    is_even: bool,
}

impl<'a, G: MonotoneGraph> SeparatingAutomaton<'a, G> {
    /// The automaton of `graph`, unless it has too many states to number.
    pub fn new(graph: &'a G) -> Option<Self> {
        let state_count = usize::try_from(&graph.states().size()).ok()?;
        let state = |rank: usize| graph.states().state(&rank.into());
        let is_even = state_count < 2
            || state(state_count - 1) - state(0)
                == (state(1) - state(0)) * Int::from(state_count - 1);
        Some(Self { graph, state_count, is_even })
    }

    /// The first state with an edge of `label` into `target`, or the number of states if none has.
    #[inline(always)]
    fn first_source(&self, target: usize, label: &Int) -> usize {
        if target < self.state_count {
            self.graph.first_source(label, target)
        } else {
            self.state_count
        }
    }
}

impl<G: MonotoneGraph> SafetyAutomaton for SeparatingAutomaton<'_, G> {
    fn state_count(&self) -> usize {
        self.state_count
    }

    fn initial(&self) -> Option<usize> {
        self.state_count.checked_sub(1)
    }

    fn step(&self, state: usize, label: &Int) -> Option<usize> {
        // The targets of the edges from `state` are those below `reached`.
        let (mut reached, mut beyond) = (0, self.state_count);
        while reached < beyond {
            let middle = reached + (beyond - reached) / 2;
            if self.first_source(middle, label) <= state {
                reached = middle + 1;
            } else {
                beyond = middle;
            }
        }
        reached.checked_sub(1)
    }

    #[inline(always)]
    fn sources(&self, target: Option<usize>, label: &Int) -> impl Iterator<Item = usize> {
        let first = target.map_or(0, |target| self.first_source(target, label));
        first..self.first_source(target.map_or(0, |target| target + 1), label)
    }

    fn first_sources(&self, label: &Int) -> Option<impl Iterator<Item = usize>> {
        let states = self.graph.states();
        (!self.is_even).then(|| {
            let (label, targets, mut sources) = (label.clone(), states.iter(), states.iter());
            Merge { graph: self.graph, label, targets, source: sources.next(), sources, rank: 0 }
        })
    }
}

/// Two walks through the states: as the target of an edge rises, so does its first source.
struct Merge<'a, G, I> {
    graph: &'a G,
    label: Int,
    targets: I,
    /// The first source of the last target, its rank, and the states above it.
    source: Option<Int>,
    rank: usize,
    sources: I,
}

impl<G: MonotoneGraph, I: Iterator<Item = Int>> Iterator for Merge<'_, G, I> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let bound = self.graph.source_bound(&self.label, &self.targets.next()?);
        while self.source.as_ref().is_some_and(|source| *source < bound) {
            self.source = self.sources.next();
            self.rank += 1;
        }
        Some(self.rank)
    }
}

/// The linear graph of an automaton: the distances from its initial state, when its transitions on
/// `weights` are read as edges. It has at most as many states.
///
/// This is the second half of Theorem 3: if the automaton separates for a class, the graph is
/// universal for the class's graphs without dead ends. A negative cycle, whose edges number the
/// transitions that do not reject by state and then by weight, shows that it accepts a word of
/// negative mean.
pub fn from_automaton(
    automaton: &impl SafetyAutomaton,
    weights: &Weights,
) -> Result<IntegerSet, NegativeCycle> {
    let Some(initial) = automaton.initial() else { return Ok(IntegerSet::default()) };
    let mut graph = DiGraph::<(), Int>::new();
    let states: Vec<NodeIndex> = (0..automaton.state_count()).map(|_| graph.add_node(())).collect();
    for (&state, weight) in
        states.iter().flat_map(|state| weights.iter().map(move |weight| (state, weight)))
    {
        if let Some(next) = automaton.step(state.index(), &weight) {
            graph.add_edge(state, states[next], weight);
        }
    }
    Ok(bellman_ford(&graph, states[initial], Int::clone)?.into_iter().flatten().collect())
}
