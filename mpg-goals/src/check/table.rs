//! Checking that a player wins by their table.
//!
//! Each row is a node. An *arc* follows an edge from the row's worst level, for its player, to the
//! row that then applies. Its *slack* is the row's height, plus the weight, less the next height.
//! Eve may have more than the worst level, so she also has a *promotion* from each row to the next
//! of its vertex and phase.
//!
//! A play that the player loses ends within a strongly connected set of rows whose highest priority
//! is the opponent's. Two conditions rule that out:
//!
//! 1. In such a set, each row of Eve's has a promotion that leads out, and no arc of Adam's has positive slack.
//! 2. No cycle of arcs without slack has the opponent's highest priority.
//!
//! By the first, Eve's level stays below her next bound. So it is never cut, and its distance from
//! the height only grows. For Adam that distance only falls, and the level stays at zero or more.
//! Either way the distance comes to rest, after which no arc has slack, against the second.

use std::ops::Range;

use mpg_core::checking::Halt;
use mpg_core::{Control, EdgeIndex, Game, Int, NodeIndex, Player, Refusal, Stage};

use super::cycles::{Ends, sets_won_by};
use crate::certificate::{Bound, Row};
use crate::task::{Phase, Task};

/// About what the check needs for a row, and for an arc.
const BYTES: [usize; 2] = [80, 24];

/// A table whose rows are in order and in range.
pub(super) struct Table<'a> {
    task: Task<'a>,
    player: Player,
    capacity: Option<&'a Int>,
    rows: &'a [Row],
    /// Where the rows of each vertex start, and where the last ones end.
    starts: Vec<u32>,
}

/// The arcs by the sign of their slack, as the table's player sees it.
#[derive(Default)]
struct Arcs {
    harmful: Vec<Ends>,
    tight: Vec<Ends>,
    helpful: Vec<Ends>,
}

impl<'a> Table<'a> {
    /// The table of `player`, if they win by these `rows`. The opponent's edges that have no
    /// `weight` do not count.
    pub(super) fn checked(
        task: Task<'a>,
        player: Player,
        rows: &'a [Row],
        capacity: Option<&'a Int>,
        weight: &dyn Fn(EdgeIndex) -> Option<Int>,
        control: &Control,
    ) -> Result<Self, Halt> {
        let table = Self::in_order(task, player, rows, capacity)?;
        let game = task.game();
        let opponents = game.graph().raw_edges().iter().map(|edge| edge.source());
        let opponents = opponents.filter(|&source| game.owner(source) != player);
        let arcs = rows.len() + opponents.map(|source| table.of(source).len()).sum::<usize>();
        let bytes =
            Int::from(rows.len()) * Int::from(BYTES[0]) + Int::from(arcs) * Int::from(BYTES[1]);
        control.afford("the check", bytes)?;
        table.check_cycles(table.arcs(weight, control)?, control)?;
        Ok(table)
    }

    /// The bounds at which play can start at `vertex`, ascending.
    pub(super) fn bounds(&self, vertex: NodeIndex) -> impl DoubleEndedIterator<Item = &'a Bound> {
        self.rows[self.at(vertex, Phase::START)].iter().map(|row| &row.bound)
    }

    /// Whether the player wins from `vertex`: Eve with some credit, and Adam against any.
    pub(super) fn wins(&self, vertex: NodeIndex) -> bool {
        let last = self.bounds(vertex).next_back();
        last.is_some_and(|bound| self.player == Player::Eve || bound.level().is_none())
    }

    fn in_order(
        task: Task<'a>,
        player: Player,
        rows: &'a [Row],
        capacity: Option<&'a Int>,
    ) -> Result<Self, Refusal> {
        let game = task.game();
        if rows.len() > Game::MAX_SIZE
            || rows.iter().any(|row| row.vertex.index() >= game.vertex_count())
        {
            return Err(Refusal::shape(format!("{player}'s table is not about this game")));
        }
        let mut table =
            Self { task, player, capacity, rows, starts: vec![0; game.vertex_count() + 1] };
        for (index, row) in rows.iter().enumerate() {
            if !table.is_in_range(row) {
                return Err(table.refusal(index, "whose phase or level is out of range"));
            }
            if rows.get(index + 1).is_some_and(|next| !precedes(row, next)) {
                return Err(table.refusal(index + 1, "that is out of order"));
            }
            table.starts[row.vertex.index() + 1] += 1;
        }
        (0..game.vertex_count())
            .for_each(|vertex| table.starts[vertex + 1] += table.starts[vertex]);
        Ok(table)
    }

    fn is_in_range(&self, row: &Row) -> bool {
        let fits = |level: &Int| {
            let covers_some =
                if self.player == Player::Eve { !level.is_negative() } else { level.is_positive() };
            covers_some && self.capacity.is_none_or(|capacity| level <= capacity)
        };
        row.phase <= self.task.last_phase()
            && row.bound.level().map_or(self.player == Player::Adam, fits)
    }

    #[inline]
    fn of(&self, vertex: NodeIndex) -> Range<usize> {
        self.starts[vertex.index()] as usize..self.starts[vertex.index() + 1] as usize
    }

    #[inline]
    fn at(&self, vertex: NodeIndex, phase: Phase) -> Range<usize> {
        let all = self.of(vertex);
        if self.task.last_phase() == Phase::START {
            return all;
        }
        let rows = &self.rows[all.clone()];
        all.start + rows.partition_point(|row| row.phase < phase)
            ..all.start + rows.partition_point(|row| row.phase <= phase)
    }

    /// Follows the player's move from each of their rows, and every edge from each of the opponent's.
    fn arcs(
        &self,
        weight: &dyn Fn(EdgeIndex) -> Option<Int>,
        control: &Control,
    ) -> Result<Arcs, Halt> {
        let (game, mut arcs) = (self.task.game(), Arcs::default());
        let meter = &mut control.meter(Stage::Checking);
        for (index, row) in self.rows.iter().enumerate() {
            meter.tick(1)?;
            let starts_here = |edge| {
                game.graph().edge_endpoints(edge).is_some_and(|(from, _)| from == row.vertex)
            };
            match (game.owner(row.vertex) == self.player, row.edge) {
                (false, None) => {}
                (false, Some(_)) => Err(self.refusal(index, "with a move, but is the opponent's"))?,
                (true, Some(edge)) if starts_here(edge) => {
                    let astray =
                        || Refusal::edge(game, edge, "is played, but leads to another value");
                    self.follow(index, edge, &weight(edge).ok_or_else(astray)?, &mut arcs)?;
                }
                (true, _) => Err(self.refusal(index, "without a move from there"))?,
            }
        }
        for edge in game.graph().edge_indices() {
            let source = game.source(edge);
            if game.owner(source) == self.player || self.of(source).is_empty() {
                continue;
            }
            let Some(weight) = weight(edge) else { continue };
            meter.tick(self.of(source).len())?;
            self.of(source).try_for_each(|index| self.follow(index, edge, &weight, &mut arcs))?;
        }
        Ok(arcs)
    }

    /// Adds the arc along `edge` from the row at `index`, unless Adam has surely driven the level
    /// below zero.
    #[inline]
    fn follow(
        &self,
        index: usize,
        edge: EdgeIndex,
        weight: &Int,
        arcs: &mut Arcs,
    ) -> Result<(), Refusal> {
        let (game, row) = (self.task.game(), &self.rows[index]);
        // `None` is a level without limit.
        let before = match (self.player, row.bound.level()) {
            (Player::Eve, level) => level.cloned(),
            (Player::Adam, level) => level.map(|level| level - 1).or(self.capacity.cloned()),
        };
        let after = before.map(|level| match (level + weight, self.capacity) {
            (level, Some(capacity)) if level > *capacity => capacity.clone(),
            (level, _) => level,
        });
        if self.player == Player::Adam && after.as_ref().is_some_and(Int::is_negative) {
            return Ok(());
        }
        let places = self.at(game.target(edge), self.task.next_phase(row.phase, edge));
        let is_reached = |next: &Row| {
            next.bound
                .level()
                .is_some_and(|bound| after.as_ref().is_none_or(|level| bound <= level))
        };
        let reached = self.rows[places.clone()].partition_point(is_reached);
        let next = match self.player {
            Player::Eve => reached.checked_sub(1),
            Player::Adam => (reached < places.len()).then_some(reached),
        };
        let Some(next) = next.map(|next| places.start + next) else {
            let cause = format!("leads to a level at which {} is not shown to win", self.player);
            return Err(Refusal::edge(game, edge, &cause));
        };
        let slack = row.bound.height() + weight - self.rows[next].bound.height();
        let kind = match self.player.gain(slack) {
            slack if slack.is_zero() => &mut arcs.tight,
            slack if slack.is_positive() => &mut arcs.helpful,
            _ => &mut arcs.harmful,
        };
        kind.push([index as u32, next as u32]);
        Ok(())
    }

    /// The two conditions at the top of this file.
    fn check_cycles(&self, arcs: Arcs, control: &Control) -> Result<(), Halt> {
        let (opponent, meter) = (self.player.opponent(), &mut control.meter(Stage::Checking));
        let priorities =
            Vec::from_iter(self.rows.iter().map(|r| self.task.priority(r.vertex, r.phase)));
        let Arcs { harmful, mut tight, helpful: mut all } = arcs;
        let has_promotion = |&row: &u32| {
            let place = |row: u32| self.rows.get(row as usize).map(|row| (row.vertex, row.phase));
            self.player == Player::Eve && place(row) == place(row + 1)
        };
        let nodes = 0..self.rows.len() as u32;
        // Where Adam has no harmful arc, the first condition holds in any set.
        if self.player == Player::Eve || !harmful.is_empty() {
            all.extend(harmful.iter().chain(&tight));
            all.extend(nodes.clone().filter(has_promotion).map(|row| [row, row + 1]));
            let sets = sets_won_by(opponent, &priorities, all, meter)?;
            let set = |row: u32| sets[row as usize];
            let is_inside = |&[from, to]: &Ends| set(from).is_some() && set(from) == set(to);
            let is_trapped = |row: &u32| {
                set(*row).is_some() && (!has_promotion(row) || is_inside(&[*row, row + 1]))
            };
            let culprit = match self.player {
                Player::Eve => nodes.clone().find(is_trapped),
                Player::Adam => harmful.iter().find(|arc| is_inside(arc)).map(|&[from, _]| from),
            };
            self.refuse_cycle(culprit)?;
            tight.retain(is_inside);
        }
        let sets = sets_won_by(opponent, &priorities, tight, meter)?;
        Ok(self.refuse_cycle(nodes.clone().find(|&row| sets[row as usize].is_some()))?)
    }

    fn refuse_cycle(&self, row: Option<u32>) -> Result<(), Refusal> {
        let cause = match self.player {
            Player::Eve => {
                "from which she is not shown to meet the goal: play may go round without it"
            }
            Player::Adam => {
                "from which Eve may go round for ever, meet the goal and lose no energy"
            }
        };
        row.map_or(Ok(()), |row| Err(self.refusal(row as usize, cause)))
    }

    #[cold]
    fn refusal(&self, index: usize, cause: &str) -> Refusal {
        let cause = format!("has a rule of {}'s {cause}", self.player);
        Refusal::vertex(self.task.game(), self.rows[index].vertex, &cause)
    }
}

fn precedes(row: &Row, next: &Row) -> bool {
    let is_lower =
        || row.bound.level().is_some_and(|own| next.bound.level().is_none_or(|other| own < other));
    let [own, other] = [row, next].map(|row| (row.vertex, row.phase));
    own < other || own == other && is_lower()
}
