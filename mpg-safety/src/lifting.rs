//! The product's safety game with one state for each vertex: Theorem 2 in less memory.
//!
//! Over a monotone graph the safe states of a vertex are closed upwards, so the lowest tells all.
//! On the interval this is the algorithm of Brim, Chaloupka, Doyen, Gentilini and Raskin.

use std::collections::VecDeque;

use mpg_core::{Control, Game, Int, NodeIndex, Player, Stage, Stopped};
use mpg_universal::{LinearGraph, MonotoneGraph};

/// A progress measure: for each vertex its lowest safe state, or `None` if Adam wins it.
pub(crate) type Measure = Vec<Option<Int>>;

/// Whether `graph` has an edge with `label` from the state `from` to the state `to`.
pub(crate) fn fits(graph: &impl MonotoneGraph, from: &Int, label: &Int, to: Option<&Int>) -> bool {
    to.is_some_and(|to| graph.source_bound(label, to) <= *from)
}

/// By vertex index, the lowest state of `graph` from which Eve can follow the play for ever, if
/// there is one. The integers on the edges of `game` are the labels.
///
/// This is [`product`](crate::product()) for any [`MonotoneGraph`], in O(m·|U|) time and O(n + m)
/// space. Eve wins by taking an edge whose [`source_bound`](MonotoneGraph::source_bound), for the
/// state of its target, is at most the state of its source.
///
/// ```
/// use mpg_core::{Control, Game, Int, Player};
/// use mpg_universal::IntegerSet;
///
/// // (a) -- -5 --> [b]
/// //  ^----- 5 -----+
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(a, b, -5);
/// game.edge(b, a, 5);
///
/// let ruler = IntegerSet::from_iter([0, 1, 4, 6]);
/// let lowest = mpg_safety::lifting(&game.build()?, &ruler, &Control::default())?;
/// assert_eq!(lowest, [Some(Int::from(6)), Some(Int::from(1))]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lifting(
    game: &Game,
    graph: &impl MonotoneGraph,
    control: &Control,
) -> Result<Vec<Option<Int>>, Stopped> {
    control.check()?;
    let (count, states) = (game.vertex_count(), graph.states());
    let Some(lowest) = states.iter().next() else { return Ok(vec![None; count]) };
    // Each vertex and each edge holds a state.
    let digits = lowest.bits().max(states.state(&(states.size() - 1)).bits()) / 8;
    let bytes = |items: usize, each: usize| Int::from(items) * Int::from(each + digits);
    control.afford("lifting", bytes(count, 64) + bytes(game.edge_count(), 48))?;
    let Edges { starts, incoming_starts, incoming } = Edges::of(game);
    // By slot, the lowest state from which an edge fits, if any.
    let mut bounds = vec![None; incoming.len()];
    for edge in &incoming {
        bounds[edge.slot as usize] = Some(graph.source_bound(&edge.label, &lowest));
    }
    let mut measure = vec![Some(lowest); count];
    // A vertex off the queue is content: at Adam's all edges fit, and at Eve's `spare` of them do.
    // Counting those makes sure that a vertex is looked at only when it must rise.
    let mut spare = vec![0_u32; count];
    let mut queue: VecDeque<usize> = (0..count).collect();
    let mut meter = control.meter(Stage::Solving);
    while let Some(vertex) = queue.pop_front() {
        let Some(old) = &measure[vertex] else { continue };
        let (owner, own) = (game.owner(NodeIndex::new(vertex)), starts[vertex]..starts[vertex + 1]);
        let (new, content) = least_safe(states, owner, &bounds[own], old);
        let into = &incoming[incoming_starts[vertex]..incoming_starts[vertex + 1]];
        meter.tick(1 + into.len())?;
        spare[vertex] = content;
        if new.as_ref() == Some(old) {
            continue;
        }
        measure[vertex] = new;
        for edge in into {
            let (source, bound) = (edge.source as usize, &mut bounds[edge.slot as usize]);
            let raised = measure[vertex].as_ref().map(|to| graph.source_bound(&edge.label, to));
            let before = std::mem::replace(bound, raised);
            let Some(from) = measure[source].as_ref().filter(|_| spare[source] > 0) else {
                continue;
            };
            if is_met(&before, from) && !is_met(bound, from) {
                spare[source] -= 1;
                if spare[source] == 0 {
                    queue.push_back(source);
                }
            }
        }
    }
    Ok(measure)
}

#[inline(always)]
fn is_met(bound: &Option<Int>, state: &Int) -> bool {
    bound.as_ref().is_some_and(|bound| bound <= state)
}

/// The lowest state from `old` up in which a vertex with edges of these `bounds` is content, and
/// how many of them must stop fitting before it no longer is.
#[inline(always)]
fn least_safe(
    states: &impl LinearGraph,
    owner: Player,
    bounds: &[Option<Int>],
    old: &Int,
) -> (Option<Int>, u32) {
    if owner == Player::Adam {
        let highest = bounds.iter().try_fold(old, |high, bound| Some(high.max(bound.as_ref()?)));
        return (highest.and_then(|highest| states.successor(highest)), 1);
    }
    let new = bounds.iter().flatten().min().and_then(|least| states.successor(least.max(old)));
    let fitting = |new| bounds.iter().map(|bound| u32::from(is_met(bound, new))).sum();
    let content = new.as_ref().map_or(0, fitting);
    (new, content)
}

/// The edges of a game in flat lists. Each has a *slot*, and those from one vertex are neighbours.
struct Edges {
    /// Where the slots of each vertex start, and where the last ones end.
    starts: Vec<usize>,
    /// The same for `incoming`.
    incoming_starts: Vec<usize>,
    /// By target.
    incoming: Vec<Edge>,
}

/// A game numbers its vertices and edges in 32 bits.
#[derive(Clone, Default)]
struct Edge {
    source: u32,
    slot: u32,
    label: Int,
}

impl Edges {
    fn of(game: &Game) -> Self {
        let (edges, count) = (game.graph().raw_edges(), game.vertex_count());
        let mut starts = ends(count, edges.iter().map(|edge| edge.source()));
        let mut incoming_starts = ends(count, edges.iter().map(|edge| edge.target()));
        let mut incoming = vec![Edge::default(); edges.len()];
        // Filling each list from its end leaves its start behind.
        for edge in edges.iter().rev() {
            let (source, target) = (edge.source().index(), edge.target().index());
            starts[source] -= 1;
            incoming_starts[target] -= 1;
            let (slot, label) = (starts[source] as u32, edge.weight.clone());
            incoming[incoming_starts[target]] = Edge { source: source as u32, slot, label };
        }
        Self { starts, incoming_starts, incoming }
    }
}

/// For each of `count` vertices and one more, how many of `vertices` are no higher.
fn ends(count: usize, vertices: impl Iterator<Item = NodeIndex>) -> Vec<usize> {
    let mut ends = vec![0; count + 1];
    vertices.for_each(|vertex| ends[vertex.index()] += 1);
    (0..count).for_each(|vertex| ends[vertex + 1] += ends[vertex]);
    ends
}
