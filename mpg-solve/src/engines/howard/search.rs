//! The search at one level: Howard's policy iteration, improving as Bellman–Ford does.
//!
//! Each of the two is slow where the other is fast. Evaluating the policy carries a gain down a
//! whole tree at once, and a queue carries one across edges that the policy does not have yet.

use mpg_core::{Int, Meter, Rational, Stopped};

use super::queue::Queue;
use super::{Costs, Cycle};
use crate::engines::halt::Halt;
use crate::graph::{Adjacency, Columns, Excess, Level, NOWHERE, PolicyGraph, Vertex, cycle_from};
use crate::machine::{DENSE, LOOKAHEAD, Number, prefetch};
use crate::run::Turn;

/// An evaluation of the tree costs about so many passes, so a search makes as many between two.
const PASSES_PER_EVALUATION: usize = 3;

/// No more edges are visited between two evaluations.
pub(super) fn most_visits(graph: &Adjacency) -> usize {
    2 * PASSES_PER_EVALUATION * graph.neighbours.len()
}

/// Shortest paths, from anywhere, for the excess of the edges over a level.
///
/// A root has the height zero, and any other vertex at least that of its parent plus the excess
/// between them. So a cycle of parents is below the level. While none forms, heights only fall. Every
/// edge from a vertex outside the queue holds, so once that is empty there is no such cycle.
pub(super) struct Search<'g, N> {
    graph: &'g Adjacency,
    /// By slot.
    sources: Vec<Vertex>,
    costs: Columns<N>,
    /// Over the level of the last search.
    excess: Excess<N>,
    /// Their edges last from one level to the next.
    paths: Vec<Path<N>>,
    queue: Queue,
    /// The parents and their graph, as of the last look for cycles.
    parents: Vec<Vertex>,
    tree: PolicyGraph,
}

/// The shortest path known to a vertex.
#[derive(Clone)]
struct Path<N> {
    height: N,
    /// The vertex before, and the slot of the edge from there. A root has [`NOWHERE`].
    arrival: (Vertex, u32),
}

impl<N: Number> Path<N> {
    fn empty() -> Self {
        Self { height: N::default(), arrival: (NOWHERE, 0) }
    }

    /// Becomes `other` if that is shorter, without a branch, and tells whether it was.
    #[inline(always)]
    fn offer(&mut self, other: Self) -> bool {
        let is_shorter = other.height < self.height;
        self.arrival = [self.arrival, other.arrival][usize::from(is_shorter)];
        self.height = std::mem::take(&mut self.height).min(other.height);
        is_shorter
    }
}

impl<'g, N: Number> Search<'g, N> {
    /// On a `graph` whose edges are in these `slots` of `costs`.
    pub(super) fn new(graph: &'g Adjacency, slots: &[u32], costs: &impl Costs) -> Self {
        let mut sources = Vec::with_capacity(slots.len());
        graph.vertices().for_each(|vertex| sources.resize(graph.slots(vertex).end, vertex));
        let slots = slots.iter().map(|&slot| slot as usize);
        let costs = Columns {
            weights: slots.clone().map(|slot| N::nearest(&costs.cost(slot))).collect(),
            times: slots.map_while(|slot| costs.time(slot)).map(N::nearest).collect(),
        };
        let (paths, queue) =
            (vec![Path::empty(); graph.vertex_count()], Queue::new(graph.vertex_count()));
        Self {
            graph,
            sources,
            costs,
            excess: Excess::default(),
            paths,
            queue,
            parents: Vec::new(),
            tree: PolicyGraph::default(),
        }
    }

    /// A cycle to start from: the best of those that the cheapest edges into the vertices form.
    pub(super) fn cheap_cycle(&mut self) -> Option<Cycle> {
        let dearest = self.costs.weights.iter().max()?.clone() + &N::from(1);
        self.paths.iter_mut().for_each(|path| path.height = dearest.clone());
        for (slot, (&source, &target)) in
            self.sources.iter().zip(&self.graph.neighbours).enumerate()
        {
            let height = self.costs.weights[slot].clone();
            self.paths[target as usize].offer(Path { height, arrival: (source, slot as u32) });
        }
        self.cut_cycles()
    }

    /// A cycle below `level`, if there is one. `N` must be wide enough for that level.
    pub(super) fn below(
        &mut self,
        level: &Rational,
        turn: &mut Turn<'_>,
    ) -> Result<Option<Cycle>, Halt> {
        self.excess = Level(level.clone()).excess().narrowed(0);
        self.paths.iter_mut().for_each(|path| path.height = N::default());
        // How many heights fell in the last pass over all edges. At a new level, any edge may fail.
        let mut unrest = self.paths.len();
        while !turn.is_over() {
            let meter = &mut turn.meter;
            self.evaluate();
            meter.tick(self.tree.order.len())?;
            let mut all_hold = false;
            for _ in 0..PASSES_PER_EVALUATION {
                if DENSE * unrest.max(self.queue.len()) > self.paths.len() {
                    unrest = self.mend_all(meter)?;
                } else if self.mend_queued(meter)? {
                    all_hold = true;
                    break;
                }
            }
            turn.run.control.check()?;
            let cycle = self.cut_cycles();
            if all_hold || cycle.is_some() {
                return Ok(cycle);
            }
        }
        Err(Halt::TurnOver)
    }

    /// Those of the last search.
    pub(super) fn into_heights(self) -> Vec<Int> {
        drop((self.costs, self.sources));
        self.paths.into_iter().map(|path| path.height.into()).collect()
    }

    /// Opens each cycle of parents at its root, and gives the best of them that is below some level.
    fn cut_cycles(&mut self) -> Option<Cycle> {
        self.parents.clear();
        self.parents.extend(self.paths.iter().map(|path| path.arrival.0));
        self.tree.analyse(&self.parents);
        let slots =
            |root| cycle_from(root, &self.parents).map(|v| self.paths[v as usize].arrival.1);
        let cycles =
            self.tree.cycle_roots.iter().map(|&root| (root, self.costs.totals(slots(root))));
        let cycles = cycles.filter(|(_, [cost, time])| !time.is_zero() || cost.is_negative());
        let best = cycles.min_by(|(_, [a, b]), (_, [c, d])| (a * d).cmp(&(c * b)));
        let best = best.map(|(root, [cost, time])| {
            let mut slots: Vec<u32> = slots(root).collect();
            slots.reverse();
            Cycle { slots, ratio: (!time.is_zero()).then(|| Rational::new(cost, time)) }
        });
        self.tree.cycle_roots.iter().for_each(|&root| self.paths[root as usize] = Path::empty());
        best
    }

    /// Sets each height to that of its path from a root. Where the empty path is as short, the
    /// vertex becomes a root, so that most of a graph with few cheap edges stays at rest.
    fn evaluate(&mut self) {
        for (position, &vertex) in self.tree.order.iter().enumerate() {
            if let Some(coming) = self.tree.order.get(position..=position + 2 * LOOKAHEAD) {
                prefetch(&self.paths, coming[2 * LOOKAHEAD] as usize);
                let (parent, slot) = self.paths[coming[LOOKAHEAD] as usize].arrival;
                prefetch(&self.paths, parent as usize);
                prefetch(&self.costs.weights, slot as usize);
            }
            let arrival @ (parent, slot) = self.paths[vertex as usize].arrival;
            let height = self.costs.excess(&self.excess, slot as usize)
                + &self.paths[parent as usize].height;
            let mut path = Path::empty();
            path.offer(Path { height, arrival });
            self.queue.push_if(path.height != self.paths[vertex as usize].height, vertex);
            self.paths[vertex as usize] = path;
        }
    }

    /// Mends every edge once, and counts the falls of a height. With no branch to mispredict, an edge costs a fraction of what it does
    /// in [`mend_queued`](Self::mend_queued).
    fn mend_all(&mut self, meter: &mut Meter<'_>) -> Result<usize, Stopped> {
        let mut falls = 0;
        self.queue = Queue::new(self.paths.len());
        let targets = &self.graph.neighbours;
        for (slot, (&source, &target)) in self.sources.iter().zip(targets).enumerate() {
            prefetch(
                &self.paths,
                targets.get(slot + 4 * LOOKAHEAD).map_or(0, |&ahead| ahead as usize),
            );
            let height =
                self.costs.excess(&self.excess, slot) + &self.paths[source as usize].height;
            let fell =
                self.paths[target as usize].offer(Path { height, arrival: (source, slot as u32) });
            self.queue.push_if(fell & (target <= source), target);
            falls += usize::from(fell);
            meter.tick(1)?;
        }
        Ok(falls)
    }

    /// Mends the edges from queued vertices, for about as long as it takes to mend all. Tells whether
    /// all hold.
    fn mend_queued(&mut self, meter: &mut Meter<'_>) -> Result<bool, Stopped> {
        let (mut visits, mut block) = (0, Vec::new());
        let enough = self.sources.len() / DENSE;
        while visits <= enough {
            block.clear();
            let Some(members) = self.queue.next_block() else { return Ok(true) };
            block.extend(members);
            self.ask_for(&block);
            while let Some(source) = self.queue.pop() {
                let (slots, here) =
                    (self.graph.slots(source), self.paths[source as usize].height.clone());
                visits += slots.len();
                meter.tick(slots.len())?;
                for (slot, &target) in slots.zip(self.graph.of(source)) {
                    let path = Path {
                        height: self.costs.excess(&self.excess, slot) + &here,
                        arrival: (source, slot as u32),
                    };
                    self.queue.push_if(self.paths[target as usize].offer(path), target);
                }
                if visits > enough {
                    break;
                }
            }
        }
        Ok(false)
    }

    /// Starts loading what the edges from `sources` need, in loops whose cache misses overlap.
    fn ask_for(&self, sources: &[Vertex]) {
        for &source in sources {
            let first = self.graph.starts[source as usize] as usize;
            prefetch(&self.paths, source as usize);
            prefetch(&self.graph.neighbours, first);
            prefetch(&self.costs.weights, first);
        }
        let targets = sources.iter().flat_map(|&source| self.graph.of(source));
        targets.for_each(|&target| prefetch(&self.paths, target as usize));
    }
}
