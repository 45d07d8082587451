//! The least cycle ratio of a one-player graph, one strong component after another. A mean is a
//! ratio whose times are all 1.

mod part;
mod search;

use std::ops::Range;

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::{EdgeIndex, Int, Meter, Stopped};

use crate::graph::{Adjacency, Components, Vertex};
use crate::machine::Width;
use part::Part;
use search::{Ending, Search};

/// A simple cycle with its totals, which need not be in lowest terms.
pub(crate) struct Cycle {
    /// In the order of travel.
    pub(crate) edges: Vec<EdgeIndex>,
    pub(crate) cost: Int,
    pub(crate) time: Int,
}

/// A graph's edges by source, and its strong components.
pub(crate) struct Condensation {
    successors: Adjacency,
    /// The edge in each slot.
    edges: Vec<EdgeIndex>,
    /// The vertices, with each component after all that it reaches.
    order: Vec<Vertex>,
    /// Where each vertex stands in `order`.
    positions: Vec<u32>,
    /// The stretch of `order` that each component takes.
    components: Vec<Range<u32>>,
}

/// For each component, a potential that shows it to have no cycle below the ratio that was the
/// least known when its turn ended. The final ratio is no greater, so the potential holds for that.
pub(crate) struct Proofs {
    /// By position.
    heights: Vec<Int>,
    /// By component: the denominator of its heights.
    denominators: Vec<Int>,
}

impl Condensation {
    /// Of the graph on so many vertices that has these `edges`: their sources, targets and names.
    pub(crate) fn new(
        count: usize,
        edges: impl Iterator<Item = (Vertex, Vertex, EdgeIndex)> + Clone + Sync,
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        let (successors, edges) = Adjacency::group(count, edges);
        meter.tick(edges.len())?;
        let (mut order, mut components) = (Vec::with_capacity(count), Vec::new());
        let mut positions = vec![0; count];
        let found = |members: &[Vertex]| {
            let start = order.len() as u32;
            order.extend_from_slice(members);
            components.push(start..order.len() as u32);
        };
        let targets = |vertex| successors.of(vertex).iter().copied();
        Components::default().each(count, successors.vertices(), targets, found);
        (0..).zip(&order).for_each(|(position, &vertex)| positions[vertex as usize] = position);
        meter.tick(edges.len())?;
        Ok(Self { successors, edges, order, positions, components })
    }

    pub(crate) fn of<N, E>(graph: &DiGraph<N, E>, meter: &mut Meter) -> Result<Self, Stopped> {
        let edges = graph.raw_edges().iter();
        let ends = edges.map(|e| (e.source().index() as Vertex, e.target().index() as Vertex));
        // A copy, since threads may not be able to share the caller's graph.
        let ends = Vec::from_iter(ends);
        let edges =
            ends.iter().enumerate().map(|(edge, &(from, to))| (from, to, EdgeIndex::new(edge)));
        Self::new(graph.node_count(), edges, meter)
    }

    /// The edges that leave the vertex at `position`, each with the position of its target.
    #[inline]
    fn edges_at(&self, position: u32) -> impl Iterator<Item = (u32, EdgeIndex)> {
        let edges = self.successors.with(self.order[position as usize], &self.edges);
        edges.map(|(target, &edge)| (self.positions[target as usize], edge))
    }

    /// The edges that lie on cycles.
    pub(crate) fn edges_on_cycles(&self) -> impl Iterator<Item = EdgeIndex> {
        self.components.iter().flat_map(move |component| {
            let edges = component.clone().flat_map(|position| self.edges_at(position));
            edges.filter(|(target, _)| component.contains(target)).map(|(_, edge)| edge)
        })
    }

    /// A cycle of the least total `cost` over total time, if there is any cycle. No time may be
    /// negative, and no cycle may have the total time zero.
    pub(crate) fn least_cycle(
        &self,
        mut cost: impl FnMut(EdgeIndex) -> Int,
        times: Option<&[Int]>,
        mut proofs: Option<&mut Proofs>,
        meter: &mut Meter,
    ) -> Result<Option<Cycle>, Stopped> {
        let (mut part, mut best) = (Part::new(), None);
        let mut searches = <(Search<i64>, Search<i128>, Search<Int>)>::default();
        for component in &self.components {
            part.load(self, component.clone(), &mut cost, times, meter)?;
            let mut ending = if part.edges.is_empty() { Ending::Proved } else { Ending::Outgrown };
            while ending == Ending::Outgrown {
                let positions = component.start as usize..component.end as usize;
                let heights = proofs.as_mut().map(|proofs| &mut proofs.heights[positions]);
                ending = match part.width(best.as_ref()) {
                    Width::Word => searches.0.run(&part, &mut best, heights, meter)?,
                    Width::DoubleWord => searches.1.run(&part, &mut best, heights, meter)?,
                    Width::Big => searches.2.run(&part, &mut best, heights, meter)?,
                };
            }
            if let Some(proofs) = &mut proofs {
                proofs.denominators.push(best.as_ref().map_or(Int::ONE, |best| best.time.clone()));
            }
        }
        Ok(best)
    }
}

impl Proofs {
    /// Room for the proofs of all components of `graph`.
    pub(crate) fn new(graph: &Condensation) -> Self {
        Self {
            heights: vec![Int::ZERO; graph.order.len()],
            denominators: Vec::with_capacity(graph.components.len()),
        }
    }

    /// One potential for the whole `graph`, by vertex. The `excess` of an edge is by how much its
    /// cost passes the least ratio times its time, counted in parts of `denominator`.
    pub(crate) fn join(
        mut self,
        graph: &Condensation,
        denominator: &Int,
        excess: impl Fn(EdgeIndex) -> Int,
        meter: &mut Meter,
    ) -> Result<Vec<Int>, Stopped> {
        for (component, own) in graph.components.iter().zip(&self.denominators) {
            let (exits, rest) = self.heights.split_at_mut(component.start as usize);
            let heights = &mut rest[..component.len()];
            // Rounding down keeps every bound on a difference that is whole.
            for height in
                heights.iter_mut().filter(|height| own != denominator && !height.is_zero())
            {
                *height = (&*height * denominator).div_euclid(own);
            }
            // The component rises as one until every edge out of it holds. The first has none.
            let mut rise = Int::ZERO;
            for (position, height) in component.clone().zip(&*heights).filter(|_| !exits.is_empty())
            {
                for (target, edge) in graph.edges_at(position) {
                    if let Some(exit) = exits.get(target as usize) {
                        rise = rise.max(exit - excess(edge) - height);
                    }
                    meter.tick(1)?;
                }
            }
            heights.iter_mut().for_each(|height| *height += &rise);
        }
        let take = |&position: &u32| std::mem::take(&mut self.heights[position as usize]);
        Ok(graph.positions.iter().map(take).collect())
    }
}
