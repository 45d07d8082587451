//! Which vertex to expand next, and when to ask whether enough is known.

use std::collections::VecDeque;

use mpg_core::{
    BuildError, Control, EdgeIndex, Error, Game, GameBuilder, NodeIndex, Player, Rational,
    Solution, Threshold,
};

use crate::chart::{Arrow, Chart};
use crate::guide::Guide;
use crate::taste::Taste;
use crate::{in_order, safety};

/// Up to this many vertices and edges, the search is sparing with states: the guides lead it, and the game is solved each
/// time that it has doubled. Beyond, it is likely that all must be seen, and the search is sparing with time.
const SMALL: usize = 1 << 15;

/// An exploration that knows states only by their numbers. The start is 0, and the others count on as they are met.
///
/// The caller [expands](Self::expand) each vertex that is [wanted](Self::wanted), and asks for a
/// [verdict](Self::verdict) when none is.
#[derive(Clone, Debug)]
pub struct Search {
    threshold: Threshold,
    /// All that is explored. The owners of the other vertices mean nothing.
    builder: GameBuilder,
    chart: Chart,
    /// The relevant vertices that were unexplored, the nearest first. Going by breadth misses no finite proof.
    breadth: VecDeque<NodeIndex>,
    /// The vertices and edges that were found by breadth. The guides' work is in proportion to them.
    breadth_size: usize,
    guides: Vec<Guide>,
    /// The size at which the next verdict is due.
    due: usize,
}

impl Search {
    const START: u32 = 0;

    /// With only the start.
    pub fn new(threshold: Threshold, allows_zero_time: bool) -> Self {
        let mut builder = Game::builder();
        let start = builder.vertex(Player::Eve);
        builder.set_initial(start);
        if allows_zero_time {
            builder.allow_zero_time();
        }
        let mut search = Self {
            threshold,
            builder,
            chart: Chart::default(),
            breadth: VecDeque::new(),
            breadth_size: 0,
            guides: Taste::all().map(|taste| Guide::new(taste, start)).into(),
            due: 2,
        };
        search.chart.add_vertex();
        search.chart.reach(start, &mut search.breadth);
        search
    }

    /// The number of vertices and edges.
    pub fn size(&self) -> usize {
        self.chart.size()
    }

    /// The vertex to expand next. `None` if a verdict is due.
    pub fn wanted(&mut self) -> Option<NodeIndex> {
        while self.breadth.front().is_some_and(|&vertex| self.chart.moves(vertex).is_some()) {
            self.breadth.pop_front();
        }
        let nearest = *self.breadth.front().filter(|_| self.size() < self.due)?;
        let allowance = SMALL.min(2 * self.breadth_size) + self.breadth_size / 8;
        while self.guides.iter().map(|guide| guide.work).sum::<usize>() < allowance {
            let busy = self.guides.iter_mut().filter(|guide| !guide.is_done());
            let Some(guide) = busy.min_by_key(|guide| guide.work) else { break };
            if let Some(vertex) = guide.advance(&self.chart) {
                return Some(vertex);
            }
        }
        Some(nearest)
    }

    /// Takes note of the `owner` and the `moves` of a `vertex` that was wanted. A move is a target, a weight and perhaps a
    /// time.
    pub fn expand(
        &mut self,
        vertex: NodeIndex,
        owner: Player,
        moves: impl IntoIterator<Item = (NodeIndex, Rational, Option<Rational>)>,
    ) {
        let first = self.chart.arrows.len();
        let (size, is_nearest) = (self.size(), self.breadth.front() == Some(&vertex));
        self.builder.set_owner(vertex, owner);
        for (target, weight, time) in moves {
            while self.chart.vertex_count() <= target.index() {
                self.chart.add_vertex();
                self.builder.vertex(Player::Eve);
            }
            let excess = excess(self.threshold.level(), &weight, time.as_ref());
            self.chart.arrows.push(Arrow { target, excess });
            let edge = self.builder.edge(vertex, target, weight);
            time.into_iter().for_each(|time| self.builder.set_time(edge, time));
            self.chart.reach(target, &mut self.breadth);
        }
        self.chart.expand(vertex, owner, first);
        self.breadth_size += if is_nearest { self.size() - size } else { 0 };
    }

    /// A checked proof for the start and the game that it is about, if what is explored holds one. In that game each
    /// unexplored vertex is a dead end of the start's winner.
    pub fn verdict(&mut self, control: &Control) -> Result<Option<(Game, Solution)>, Error> {
        let (start, unexplored) = (Self::START.into(), self.unexplored());
        let is_small = self.size() < SMALL;
        // Solving for a player who cannot win yet can still decide other vertices.
        let hopeful = match is_small || unexplored.is_empty() {
            true => Player::BOTH.into(),
            false => safety::who_can_stay(&self.chart, start, control)?,
        };
        for player in hopeful {
            let mut builder = self.builder.clone();
            unexplored.iter().for_each(|&vertex| builder.set_owner(vertex, player));
            let game = builder.build()?;
            let solution = in_order::solve(&game, &self.chart, &self.threshold, control)?;
            if solution.winner(start) == player || unexplored.is_empty() {
                solution.verify_with(&game, control)??;
                return Ok(Some((game, solution)));
            }
            solution.region(player).for_each(|vertex| self.chart.settle(vertex));
        }
        self.breadth.clear();
        self.chart.narrow(start, &mut self.breadth);
        self.due = self.size().saturating_mul(if is_small { 2 } else { 4 });
        Ok(None)
    }

    /// The vertices that have been met and not expanded, in ascending order.
    pub fn unexplored(&self) -> Vec<NodeIndex> {
        self.chart.unexplored().collect()
    }

    /// All that is explored, with the other vertices as dead ends of Eve's.
    pub fn game(&self) -> Result<Game, BuildError> {
        self.builder.clone().build()
    }

    /// The source and the target of `edge`, for an error that leaves no game. It takes linear time.
    pub fn ends(&self, edge: EdgeIndex) -> Option<[NodeIndex; 2]> {
        Some([self.chart.source(edge.index())?, self.chart.arrows.get(edge.index())?.target])
    }
}

/// By how much a move exceeds `level`, roughly. Where the floats cancel, it is worked out exactly first.
fn excess(level: &Rational, weight: &Rational, time: Option<&Rational>) -> f64 {
    let (gained, due) = (weight.to_f64(), level.to_f64() * time.map_or(1.0, Rational::to_f64));
    if (gained - due).abs() >= due.abs() * f64::from(f32::EPSILON) {
        return gained - due;
    }
    (weight - time.map_or_else(|| level.clone(), |time| level * time)).to_f64()
}
