//! The search for any weights, in a time that does not depend on their size.
//!
//! The states are unknowns in ascending order. Mapping a graph onto some of them bounds their
//! differences, and a set exists as long as those bounds have no negative cycle. Only maps that
//! keep the order are tried: a higher distance has every edge that a lower one has, so the least
//! homomorphism is such a map.

use mpg_core::{Control, Int, Stage, Stopped};

use super::zone::{Zone, pairs};
use super::{Effort, Halt, Search, TASK, bytes_each};
use crate::{GraphClass, IntegerSet};

pub(super) struct Elastic {
    /// For each set of distances, the images that its linear graph may have.
    graphs: Vec<Zone>,
    /// Neighbouring states need be no closer than the weights' common divisor...
    least_gap: Int,
    /// ...and no further apart than the largest weight.
    greatest_gap: Int,
    bytes_each: Int,
}

/// A node of the search, with the graph that it branches on.
struct Branch {
    states: Zone,
    /// The other graphs that are not yet sure to fit.
    open: Vec<usize>,
    graph: usize,
    maps: Maps,
}

impl Elastic {
    /// The search for sets of at most `most` states that take in all `sets` of distances.
    pub(super) fn new(
        class: &GraphClass,
        sets: &[Vec<Int>],
        most: usize,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let (weights, bytes_each) = (class.weights(), bytes_each(class));
        let bounds: Int = sets.iter().map(|points| Int::from(points.len()).pow(2)).sum();
        control.afford_blowup(TASK, bounds * &bytes_each)?;
        let greatest_gap = weights.largest().max(Int::ONE);
        let span = &greatest_gap * Int::from(most.max(class.vertices()));
        let mut meter = control.meter(Stage::Solving);
        let graph = |points: &Vec<Int>| {
            let mut images = Zone::rising(points.len(), &Int::ZERO, &span);
            for (from, to) in pairs(points.len()) {
                if let Some(weight) = weights.at_least(&(&points[to] - &points[from])) {
                    let fits = images.restrict(from, to, &weight);
                    debug_assert!(fits, "the distances themselves are an image");
                }
                meter.tick(points.len())?;
            }
            Ok(images)
        };
        let graphs = sets.iter().map(graph).collect::<Result<_, Stopped>>()?;
        Ok(Self { graphs, least_gap: weights.step(), greatest_gap, bytes_each })
    }

    /// The node for `states`, on the graph of `open` with the fewest maps; `None` if all fit.
    fn branch(
        &self,
        states: &Zone,
        open: &[usize],
        effort: &mut Effort<'_>,
    ) -> Result<Option<Branch>, Halt> {
        let mut still_open = Vec::new();
        let (mut fewest, mut place) = (usize::MAX, 0);
        for &index in open {
            let graph = &self.graphs[index];
            if Maps::default().advance(graph, states, Zone::ensures, effort)? {
                continue;
            }
            let (mut maps, mut count) = (Maps::default(), 0);
            while count < fewest && maps.advance(graph, states, Zone::allows, effort)? {
                count += 1;
            }
            if count < fewest {
                (fewest, place) = (count, still_open.len());
            }
            still_open.push(index);
            if fewest == 0 {
                break;
            }
        }
        Ok((!still_open.is_empty()).then(|| {
            // Graphs that follow one another are alike, so the next are likely to fail first.
            still_open.rotate_left(place);
            let graph = still_open.remove(0);
            Branch { states: states.clone(), open: still_open, graph, maps: Maps::default() }
        }))
    }
}

impl Search for Elastic {
    fn find(&self, size: usize, effort: &mut Effort<'_>) -> Result<Option<IntegerSet>, Halt> {
        let node_bytes =
            Int::from(size).pow(2) * &self.bytes_each + Int::from(8 * self.graphs.len());
        effort.spend(size.saturating_mul(size))?;
        effort.afford(&node_bytes)?;
        let states = Zone::rising(size, &self.least_gap, &self.greatest_gap);
        let all: Vec<usize> = (0..self.graphs.len()).collect();
        let Some(root) = self.branch(&states, &all, effort)? else {
            return Ok(Some(states.lowest().collect()));
        };
        let mut path = vec![root];
        while let Some(node) = path.last_mut() {
            let graph = &self.graphs[node.graph];
            if !node.maps.advance(graph, &node.states, Zone::allows, effort)? {
                path.pop();
                continue;
            }
            effort.spend(size * size)?;
            let (mut states, map) = (node.states.clone(), &node.maps.images);
            if pairs(map.len()).all(|(u, v)| states.restrict(map[u], map[v], graph.bound(u, v))) {
                match self.branch(&states, &node.open, effort)? {
                    Some(child) => path.push(child),
                    None => return Ok(Some(states.lowest().collect())),
                }
                effort.afford(&node_bytes * Int::from(path.len()))?;
            }
        }
        Ok(None)
    }
}

/// A walk through the maps from a graph's vertices to the states that keep their order.
#[derive(Default)]
struct Maps {
    /// The current map; empty before the first.
    images: Vec<usize>,
}

impl Maps {
    /// Goes to the next map under which every bound of `graph` passes `test`, if there is one.
    fn advance(
        &mut self,
        graph: &Zone,
        states: &Zone,
        test: impl Fn(&Zone, usize, usize, &Int) -> bool,
        effort: &mut Effort<'_>,
    ) -> Result<bool, Halt> {
        let mut next = self.images.pop().map_or(0, |last| last + 1);
        while self.images.len() < graph.count() {
            let vertex = self.images.len();
            effort.spend(1 + states.count() - next)?;
            let fits = |&state: &usize| {
                self.images.iter().enumerate().rev().all(|(earlier, &image)| {
                    test(states, state, image, graph.bound(vertex, earlier))
                        && test(states, image, state, graph.bound(earlier, vertex))
                })
            };
            if let Some(state) = (next..states.count()).find(fits) {
                self.images.push(state);
                next = state;
            } else if let Some(last) = self.images.pop() {
                next = last + 1;
            } else {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
