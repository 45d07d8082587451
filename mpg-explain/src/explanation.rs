//! A play, and what it shows.

use mpg_core::{
    Credit, EdgeIndex, Game, NodeIndex, Player, Priority, Rational, Strategy, Threshold, Value,
};

/// What was asked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Winner,
    Value,
    Credit,
    /// With the highest priority on the cycle, if there is one.
    Parity(Option<Priority>),
}

/// Why a vertex has its answer: a play from it, as a path and then a cycle for ever. [`describe`](Self::describe) puts it in
/// words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    pub(crate) topic: Topic,
    pub(crate) threshold: Threshold,
    start: NodeIndex,
    winner: Player,
    path: Vec<EdgeIndex>,
    cycle: Vec<EdgeIndex>,
    support: Vec<EdgeIndex>,
    mean: Value,
    deficit: Rational,
    credit: Credit,
}

/// A verdict on one vertex, before it is played out.
pub(crate) struct Case<'a> {
    pub(crate) topic: Topic,
    pub(crate) threshold: &'a Threshold,
    pub(crate) start: NodeIndex,
    pub(crate) winner: Player,
    pub(crate) support: Vec<EdgeIndex>,
}

impl Case<'_> {
    /// The play that takes the edges of the `opening`, and then the `moves` of both players.
    pub(crate) fn play(
        self,
        game: &Game,
        opening: Vec<EdgeIndex>,
        moves: &Strategy,
    ) -> Explanation {
        let Self { topic, threshold, start, winner, mut support } = self;
        let rest = moves.play(game, opening.last().map_or(start, |&edge| game.target(edge)));
        let (mut path, mut cycle) = ([&opening, rest.path()].concat(), rest.cycle().to_vec());
        // An opening may already have joined the cycle.
        let joined =
            path.iter().rev().zip(cycle.iter().rev().cycle()).take_while(|(a, b)| a == b).count();
        path.truncate(path.len() - joined);
        let turn = joined.checked_rem(cycle.len()).unwrap_or(0);
        cycle.rotate_right(turn);

        let cost = |&edge: &EdgeIndex| threshold.level() * game.time(edge) - game.weight(edge);
        let deficit = cycle.iter().map(cost).fold(Rational::ZERO, |sum, cost| sum + cost);
        let mean = game.cycle_value(&cycle).unwrap_or_else(|| Value::best_for(winner));
        let (mut spent, mut most) = (Rational::ZERO, Rational::ZERO);
        for edge in path.iter().chain(&cycle) {
            spent = spent + cost(edge);
            most = most.max(spent.clone());
        }
        let is_bounded = deficit <= Rational::ZERO && mean != Value::NegInfinity;
        support.sort_unstable();
        support.dedup();
        Explanation {
            topic,
            threshold: threshold.clone(),
            start,
            winner,
            path,
            cycle,
            support,
            mean,
            deficit: deficit.max(Rational::ZERO),
            credit: if is_bounded { Credit::Finite(most) } else { Credit::Infinite },
        }
    }
}

impl Explanation {
    /// The vertex that this is about.
    pub fn start(&self) -> NodeIndex {
        self.start
    }

    /// Who wins there. With values and credits, that is at the threshold zero.
    pub fn winner(&self) -> Player {
        self.winner
    }

    /// The edges that play takes first.
    pub fn path(&self) -> &[EdgeIndex] {
        &self.path
    }

    /// The edges that it then repeats for ever. There are none if the loser cannot move.
    pub fn cycle(&self) -> &[EdgeIndex] {
        &self.cycle
    }

    /// The mean of the cycle, or in a ratio game its ratio. It is infinite if the loser cannot move.
    pub fn mean(&self) -> &Value {
        &self.mean
    }

    /// By how much the weight of each lap falls short of the threshold. It is zero if it does not.
    pub fn deficit(&self) -> &Rational {
        &self.deficit
    }

    /// The most that Eve is ever behind the threshold in this play. For an answer about credits, that is her credit.
    pub fn credit(&self) -> &Credit {
        &self.credit
    }

    /// The edges that the verdict hangs on, in ascending order: the winner's moves, and every move that they leave to the
    /// loser. No other edge can turn it by changing its weight or by going.
    ///
    /// For a value, they are those of both players. For a finite credit, they show that it is enough.
    pub fn support(&self) -> &[EdgeIndex] {
        &self.support
    }
}
