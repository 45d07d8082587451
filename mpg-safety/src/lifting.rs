//! The product's safety game with one state for each vertex: Theorem 2 in less memory.
//!
//! Over a monotone graph the safe states of a vertex are closed upwards, so the lowest tells all.
//! On the interval this is the algorithm of Brim, Chaloupka, Doyen, Gentilini and Raskin.

use std::collections::VecDeque;

use mpg_core::petgraph::visit::EdgeRef;
use mpg_core::{Control, Game, Int, NodeIndex, Player, Stage, Stopped};
use mpg_universal::{LinearGraph, MonotoneGraph};

use crate::incoming::incoming;

/// A progress measure: for each vertex its lowest safe state, or `None` if Adam wins it.
pub(crate) type Measure = Vec<Option<Int>>;

/// Whether `graph` has an edge with `label` from the state `from` to the state `to`.
pub(crate) fn fits(graph: &impl MonotoneGraph, from: &Int, label: &Int, to: Option<&Int>) -> bool {
    to.is_some_and(|to| graph.source_bound(label, to) <= *from)
}

/// Raises the measure from the lowest state until all edges fit: O(m·|U|) time, O(n + m) space.
///
/// A vertex off the queue is content: at Adam's all edges fit, and at Eve's `spare` of them do.
/// Counting those makes sure that a vertex is looked at only when it must rise.
pub(crate) fn lift(
    game: &Game,
    graph: &impl MonotoneGraph,
    control: &Control,
) -> Result<Measure, Stopped> {
    control.afford("lifting", 64 * game.vertex_count() + 48 * game.edge_count())?;
    let (count, incoming) = (game.vertex_count(), incoming(game));
    let mut measure = vec![graph.states().iter().next(); count];
    let mut spare = vec![0_usize; count];
    let mut queue: VecDeque<usize> = (0..count).collect();
    let mut meter = control.meter(Stage::Solving);
    while let Some(vertex) = queue.pop_front() {
        let Some(old) = measure[vertex].clone() else { continue };
        let (new, content) = least_safe(game, graph, &measure, NodeIndex::new(vertex), &old);
        meter.tick(1 + incoming[vertex].len())?;
        spare[vertex] = content;
        if new.as_ref() == Some(&old) {
            continue;
        }
        measure[vertex] = new;
        for &(source, ref label) in &incoming[vertex] {
            let Some(from) = measure[source].as_ref().filter(|_| spare[source] > 0) else {
                continue;
            };
            if fits(graph, from, label, Some(&old))
                && !fits(graph, from, label, measure[vertex].as_ref())
            {
                spare[source] -= 1;
                queue.extend((spare[source] == 0).then_some(source));
            }
        }
    }
    Ok(measure)
}

/// The lowest state from `old` up in which `vertex` is content, and how many edges must stop
/// fitting before it no longer is.
fn least_safe(
    game: &Game,
    graph: &impl MonotoneGraph,
    measure: &Measure,
    vertex: NodeIndex,
    old: &Int,
) -> (Option<Int>, usize) {
    let bounds = game.graph().edges(vertex).map(|edge| {
        measure[edge.target().index()]
            .as_ref()
            .map(|target| graph.source_bound(edge.weight(), target))
    });
    let state_from = |bound: Int| graph.states().successor(&bound.max(old.clone()));
    if game.owner(vertex) == Player::Adam {
        let highest =
            bounds.into_iter().try_fold(old.clone(), |highest, bound| Some(highest.max(bound?)));
        return (highest.and_then(state_from), 1);
    }
    let new = bounds.clone().flatten().min().and_then(state_from);
    let fitting = bounds.flatten().filter(|bound| Some(bound) <= new.as_ref()).count();
    (new, fitting)
}
