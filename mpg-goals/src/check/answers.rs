//! Checking that the tables of a certificate bear out a claim, from both sides.

use std::cmp::Ordering;

use mpg_core::checking::{Halt, both};
use mpg_core::{
    Control, Credit, EdgeIndex, Int, NodeIndex, Player, Rational, Refusal, Threshold, Value,
};

use super::table::Table;
use super::weights::{Classes, Whole};
use crate::answer::{Answer, Claim};
use crate::certificate::{Bound, Certificate, Row};
use crate::task::Task;

pub(crate) fn answer(task: Task<'_>, answer: &Answer, control: &Control) -> Result<(), Halt> {
    let missing = || Refusal::shape("there is no certificate, and only a solver can supply one");
    let certificate = answer.certificate.as_ref().ok_or_else(missing)?;
    let whole = Whole::new(task.game(), &certificate.denominator)?;
    let claim = &answer.claim;
    if !certificate.adam_below.is_empty()
        && !matches!(claim, Claim::Credits { least_for: Some(_), .. })
    {
        return Err(Refusal::shape("only a least capacity has a table for a lower one").into());
    }
    let side = |player| {
        let check = Check { task, player, certificate, whole: &whole, control };
        match claim {
            Claim::Credits { capacity, least_for, credits } => {
                check.credits(capacity.as_ref(), credits)?;
                let start = least_for.filter(|_| player == Player::Adam);
                start
                    .map_or(Ok(()), |start| check.least_capacity(capacity.as_ref(), start, credits))
            }
            Claim::Winners { threshold, winners } => check.winners(threshold, winners),
            Claim::Values(values) => check.values(values),
        }
    };
    both(|| side(Player::Eve), || side(Player::Adam))
}

/// The check that one player does as well as is claimed.
struct Check<'a> {
    task: Task<'a>,
    player: Player,
    certificate: &'a Certificate,
    whole: &'a Whole<'a>,
    control: &'a Control,
}

impl Check<'_> {
    fn credits(&self, capacity: Option<&Rational>, credits: &[Credit]) -> Result<(), Halt> {
        let game = self.task.game();
        Refusal::unless_sized(game, credits.len(), "credits")?;
        let capacity = capacity.map(|capacity| self.whole.capacity(capacity)).transpose()?;
        let table =
            self.table(self.rows(), capacity.as_ref(), &|edge| Some(self.whole.weight(edge)))?;
        let as_credit = |level: Option<&Int>| {
            level.map_or(Credit::Infinite, |level| {
                Credit::Finite(Rational::new(level, &self.certificate.denominator))
            })
        };
        for (vertex, credit) in game.vertices().zip(credits) {
            let mut levels = table.bounds(vertex).map(Bound::level);
            let (shown, wrong_side, what) = match self.player {
                Player::Eve => (as_credit(levels.next().flatten()), Ordering::Less, "enough"),
                Player::Adam => (
                    as_credit(levels.next_back().unwrap_or(Some(&Int::ZERO))),
                    Ordering::Greater,
                    "needed",
                ),
            };
            if credit.cmp(&shown) == wrong_side {
                let cause =
                    format!("has the credit {credit}, but only {shown} is shown to be {what}");
                return Err(Refusal::vertex(game, vertex, &cause).into());
            }
        }
        Ok(())
    }

    /// Adam's side, if the `credits` at this `capacity` are right.
    fn least_capacity(
        &self,
        capacity: Option<&Rational>,
        start: NodeIndex,
        credits: &[Credit],
    ) -> Result<(), Halt> {
        let foreign = || Refusal::shape("the least capacity is for a vertex outside the game");
        let is_won = *credits.get(start.index()).ok_or_else(foreign)? != Credit::Infinite;
        let refuse = |cause| Err(Refusal::vertex(self.task.game(), start, cause).into());
        let units = match (capacity, is_won) {
            (None, false) => return Ok(()),
            (None, true) => return refuse("is won with some capacity"),
            (Some(_), false) => return refuse("is lost with this capacity"),
            (Some(capacity), true) => self.whole.count(capacity),
        };
        if units == Rational::ZERO {
            return Ok(());
        }
        if units.denominator() != Int::ONE {
            return refuse("has a least capacity that is no sum of weights");
        }
        let (lower, weight) = (units.numerator() - 1, |edge| Some(self.whole.weight(edge)));
        let table = self.table(&self.certificate.adam_below, Some(&lower), &weight)?;
        if table.wins(start) {
            Ok(())
        } else {
            refuse("is not shown to be lost with a smaller capacity")
        }
    }

    fn winners(&self, threshold: &Threshold, winners: &[Player]) -> Result<(), Halt> {
        let (game, player) = (self.task.game(), self.player);
        Refusal::unless_sized(game, winners.len(), "winners")?;
        let level = Value::Finite(threshold.level().clone());
        let line = self.whole.line(&level, self.stretch()?, threshold.tie_winner().gain(1));
        let table =
            self.table(self.rows(), None, &|edge| Some(line.at(self.whole.weight(edge))))?;
        let mut region = game.vertices().filter(|vertex| winners[vertex.index()] == player);
        region.find(|&vertex| !table.wins(vertex)).map_or(Ok(()), |vertex| {
            Err(Refusal::vertex(game, vertex, &format!("is not shown to be won by {player}"))
                .into())
        })
    }

    /// The opponent cannot move to a value that suits them better, so a play ends within one. There
    /// the player wins the ties.
    fn values(&self, values: &[Value]) -> Result<(), Halt> {
        let (game, player) = (self.task.game(), self.player);
        let values = Classes::rank(game, values)?;
        let escapes = |&edge: &EdgeIndex| {
            let [from, to] = [game.source(edge), game.target(edge)].map(|end| values.rank(end));
            game.owner(game.source(edge)) != player
                && if player == Player::Eve { to < from } else { to > from }
        };
        if let Some(edge) = game.graph().edge_indices().find(escapes) {
            return Err(
                Refusal::edge(game, edge, "leads to a value that is better for its owner").into()
            );
        }
        let classes = Classes::new(self.whole, &values, self.stretch()?, player.gain(1));
        let table = self.table(self.rows(), None, &|edge| classes.weight(edge))?;
        let worst = Value::best_for(player.opponent());
        let mut claims = values.iter().filter(|&(_, value)| *value != worst);
        claims.find(|&(vertex, _)| !table.wins(vertex)).map_or(Ok(()), |(vertex, value)| {
            let cause = format!("has the value {value}, which {player} is not shown to secure");
            Err(Refusal::vertex(game, vertex, &cause).into())
        })
    }

    fn rows(&self) -> &[Row] {
        if self.player == Player::Eve { &self.certificate.eve } else { &self.certificate.adam }
    }

    fn table<'t>(
        &'t self,
        rows: &'t [Row],
        capacity: Option<&'t Int>,
        weight: &dyn Fn(EdgeIndex) -> Option<Int>,
    ) -> Result<Table<'t>, Halt> {
        Table::checked(self.task, self.player, rows, capacity, weight, self.control)
    }

    fn stretch(&self) -> Result<&Int, Refusal> {
        let stretch = Some(&self.certificate.stretch)
            .filter(|&stretch| *stretch > Int::from(self.rows().len()));
        stretch.ok_or_else(|| Refusal::shape("the stretch does not exceed the number of rows"))
    }
}
