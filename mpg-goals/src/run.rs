//! One play, with the level at each step.

use mpg_core::{EdgeIndex, Game, NodeIndex, Player, Priority, Rational, Refusal};

use crate::task::Task;

/// A cycle that drains a battery is written out if that takes no more steps than this.
const UNROLLED_STEPS: usize = 100;

/// A play as a path and perhaps a cycle that repeats for ever, with the level at each step and how
/// it ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The start, and then the target of each edge.
    stops: Vec<NodeIndex>,
    levels: Vec<Rational>,
    /// The path, and then one lap of the cycle.
    edges: Vec<EdgeIndex>,
    path_length: usize,
    ending: Ending,
}

/// What the levels of a run are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gauge {
    /// The total weight so far, which may be negative.
    Total,
    /// The charge of a battery.
    Battery {
        /// The level at the start.
        level: Rational,
        /// `None` for no limit.
        capacity: Option<Rational>,
    },
}

/// How a run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The last step takes the battery below zero.
    Flat,
    /// This player cannot move.
    Stuck(Player),
    /// Each lap takes at least this much from the battery, so it goes flat in the end.
    Drains(Rational),
    /// The highest priority on the cycle is this odd one.
    OddPriority(Priority),
    /// The cycle never visits the set at this position.
    Starves(usize),
    /// The cycle meets the goal, and has this mean.
    Repeats(Rational),
    /// The run is cut short.
    Unfinished,
}

impl Ending {
    /// Its word in a saved answer. An odd priority starves the goal too.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Flat => "flat",
            Self::Stuck(_) => "stuck",
            Self::Drains(_) => "drains",
            Self::OddPriority(_) | Self::Starves(_) => "starves",
            Self::Repeats(_) => "repeats",
            Self::Unfinished => "unfinished",
        }
    }
}

impl Run {
    /// The run from `start` along `path`, and then round `cycle` for ever, unless that is empty. It
    /// is refused if the edges do not join up.
    ///
    /// It stops where the battery goes flat. Laps that differ from the later ones become part of
    /// the path.
    pub fn new(
        task: Task<'_>,
        gauge: &Gauge,
        start: NodeIndex,
        [path, cycle]: [&[EdgeIndex]; 2],
    ) -> Result<Self, Refusal> {
        let game = task.game();
        let entry = end_of(game, start, path)?;
        if end_of(game, entry, cycle)? != entry {
            return Err(Refusal::vertex(game, entry, "starts a cycle that does not return to it"));
        }
        let (level, capacity) = match gauge {
            Gauge::Total => (Rational::ZERO, None),
            Gauge::Battery { level, capacity } => (level.clone(), capacity.as_ref()),
        };
        if level < Rational::ZERO || capacity.is_some_and(|capacity| level > *capacity) {
            return Err(Refusal::vertex(
                game,
                start,
                "starts at a level that the battery cannot have",
            ));
        }
        let (stops, levels, edges) = (vec![start], vec![level], Vec::new());
        let mut run = Self { stops, levels, edges, path_length: 0, ending: Ending::Flat };
        if let Some(ending) = run.follow(task, gauge, path, cycle) {
            run.ending = ending;
        } else {
            run.path_length = run.edges.len();
        }
        Ok(run)
    }

    /// The edges that are taken once.
    pub fn path(&self) -> &[EdgeIndex] {
        &self.edges[..self.path_length]
    }

    /// The edges that then repeat, if any do.
    pub fn cycle(&self) -> &[EdgeIndex] {
        &self.edges[self.path_length..]
    }

    /// The start, and the vertex after each edge of the path and of one lap.
    pub fn stops(&self) -> &[NodeIndex] {
        &self.stops
    }

    /// The level at each of the [`stops`](Self::stops).
    pub fn levels(&self) -> &[Rational] {
        &self.levels
    }

    /// How it ends.
    pub fn ending(&self) -> &Ending {
        &self.ending
    }

    /// Takes the path, and as many laps as it takes to see the ending. `None` if the battery goes
    /// flat on the way.
    fn follow(
        &mut self,
        task: Task<'_>,
        gauge: &Gauge,
        path: &[EdgeIndex],
        cycle: &[EdgeIndex],
    ) -> Option<Ending> {
        let game = task.game();
        self.take(game, gauge, path)?;
        self.path_length = path.len();
        let Some(mean) = game.mean(cycle) else {
            let last = self.stops[path.len()];
            let is_stuck = game.is_dead_end(last);
            return Some(if is_stuck {
                Ending::Stuck(game.owner(last))
            } else {
                Ending::Unfinished
            });
        };
        self.take(game, gauge, cycle)?;
        if mean >= Rational::ZERO && self.levels.last() < self.levels.get(path.len()) {
            // The cut at the capacity has lowered the level. It cannot do so a second time.
            self.path_length = self.edges.len();
            self.take(game, gauge, cycle)?;
        } else if let (true, Gauge::Battery { capacity, .. }) = (mean < Rational::ZERO, gauge) {
            let laps = if capacity.is_some() { UNROLLED_STEPS / cycle.len() } else { 0 };
            let shown = self.clone();
            (0..laps).try_for_each(|_| self.take(game, gauge, cycle))?;
            *self = shown;
            return Some(Ending::Drains(-mean * Rational::from(cycle.len())));
        }
        Some(neglect(task, cycle).unwrap_or(Ending::Repeats(mean)))
    }

    /// Appends `edges`. `None` if the battery goes flat, after which there is no further step.
    fn take(&mut self, game: &Game, gauge: &Gauge, edges: &[EdgeIndex]) -> Option<()> {
        for &edge in edges {
            let mut level = self.levels.last()? + game.weight(edge);
            if let Gauge::Battery { capacity: Some(capacity), .. } = gauge {
                level = level.min(capacity.clone());
            }
            let is_flat = *gauge != Gauge::Total && level < Rational::ZERO;
            self.edges.push(edge);
            self.stops.push(game.target(edge));
            self.levels.push(level);
            (!is_flat).then_some(())?;
        }
        Some(())
    }
}

/// Where `edges` lead from `start`.
fn end_of(game: &Game, start: NodeIndex, edges: &[EdgeIndex]) -> Result<NodeIndex, Refusal> {
    if start.index() >= game.vertex_count() {
        return Err(Refusal::shape("the run starts outside the game"));
    }
    edges.iter().try_fold(start, |at, &edge| match game.graph().edge_endpoints(edge) {
        Some((source, target)) if source == at => Ok(target),
        _ => Err(Refusal::vertex(game, at, "is left by an edge that does not start there")),
    })
}

/// How going round `cycle` for ever fails the goal, if it does.
fn neglect(task: Task<'_>, cycle: &[EdgeIndex]) -> Option<Ending> {
    let (game, goal) = (task.game(), task.goal());
    if let Some(priorities) = goal.priorities() {
        let top = cycle.iter().map(|&edge| priorities[game.source(edge).index()]).max()?;
        return (top.favours() == Player::Adam).then_some(Ending::OddPriority(top));
    }
    let mut sets = goal.sets().iter();
    sets.position(|set| !cycle.iter().any(|&edge| set.is_visited_by(game, edge)))
        .map(Ending::Starves)
}
