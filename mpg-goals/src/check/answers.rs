//! Checking that the tables of a certificate bear out a claim, from both sides.

use mpg_core::checking::Halt;
use mpg_core::{
    Control, Credit, EdgeIndex, Int, NodeIndex, Player, Rational, Refusal, Threshold, Value,
};

use super::table::Table;
use super::weights::{Classes, Whole};
use crate::answer::{Answer, Claim};
use crate::certificate::Certificate;
use crate::task::Task;

pub(crate) fn answer(task: Task<'_>, answer: &Answer, control: &Control) -> Result<(), Halt> {
    let missing = || Refusal::shape("there is no certificate, and only a solver can supply one");
    let certificate = answer.certificate.as_ref().ok_or_else(missing)?;
    let whole = Whole::new(task.game(), &certificate.denominator)?;
    let check = Check { task, certificate, whole, control };
    match &answer.claim {
        Claim::Credits { capacity, least_for: Some(start), credits } => {
            check.credits(capacity.as_ref(), credits)?;
            check.least_capacity(capacity.as_ref(), *start, credits)
        }
        _ if !certificate.adam_below.is_empty() => {
            Err(Refusal::shape("only a least capacity has a table for a lower one").into())
        }
        Claim::Credits { capacity, credits, .. } => check.credits(capacity.as_ref(), credits),
        Claim::Winners { threshold, winners } => check.winners(threshold, winners),
        Claim::Values(values) => check.values(values),
    }
}

struct Check<'a> {
    task: Task<'a>,
    certificate: &'a Certificate,
    whole: Whole<'a>,
    control: &'a Control,
}

impl Check<'_> {
    fn credits(&self, capacity: Option<&Rational>, credits: &[Credit]) -> Result<(), Halt> {
        let game = self.task.game();
        Refusal::unless_sized(game, credits.len(), "credits")?;
        let capacity = capacity.map(|capacity| self.whole.capacity(capacity)).transpose()?;
        let weight = |edge| Some(self.whole.weight(edge));
        let hers = self.table(Player::Eve, capacity.as_ref(), &weight)?;
        let his = self.table(Player::Adam, capacity.as_ref(), &weight)?;
        for (vertex, credit) in game.vertices().zip(credits) {
            // `None` is infinite.
            let enough = hers.bounds(vertex).next().and_then(|bound| bound.level());
            let needed =
                his.bounds(vertex).next_back().map_or(Some(&Int::ZERO), |bound| bound.level());
            let [enough, needed] = [enough, needed].map(|level| {
                let units =
                    |level| Credit::Finite(Rational::new(level, &self.certificate.denominator));
                level.map_or(Credit::Infinite, units)
            });
            let cause = if *credit < enough {
                format!("has the credit {credit}, but only {enough} is shown to be enough")
            } else if *credit > needed {
                format!("has the credit {credit}, but only {needed} is shown to be needed")
            } else {
                continue;
            };
            return Err(Refusal::vertex(game, vertex, &cause).into());
        }
        Ok(())
    }

    /// The `credits` at this `capacity` are known to be right.
    fn least_capacity(
        &self,
        capacity: Option<&Rational>,
        start: NodeIndex,
        credits: &[Credit],
    ) -> Result<(), Halt> {
        let foreign = || Refusal::shape("the least capacity is for a vertex outside the game");
        let is_won = *credits.get(start.index()).ok_or_else(foreign)? != Credit::Infinite;
        let refuse = |cause| Err(Refusal::vertex(self.task.game(), start, cause).into());
        let capacity = match (capacity, is_won) {
            (None, false) => return Ok(()),
            (None, true) => return refuse("is won with some capacity"),
            (Some(_), false) => return refuse("is lost with this capacity"),
            (Some(capacity), true) => self.whole.count(capacity),
        };
        if capacity == Rational::ZERO {
            return Ok(());
        }
        let (lower, weight) = (capacity.numerator() - 1, |edge| Some(self.whole.weight(edge)));
        let rows = &self.certificate.adam_below;
        let is_least = capacity.denominator() == Int::ONE
            && wins(
                &Table::checked(
                    self.task,
                    Player::Adam,
                    rows,
                    Some(&lower),
                    &weight,
                    self.control,
                )?,
                Player::Adam,
                start,
            );
        if is_least { Ok(()) } else { refuse("is not shown to be lost with a smaller capacity") }
    }

    fn winners(&self, threshold: &Threshold, winners: &[Player]) -> Result<(), Halt> {
        let game = self.task.game();
        Refusal::unless_sized(game, winners.len(), "winners")?;
        let (level, tie) =
            (Value::Finite(threshold.level().clone()), threshold.tie_winner().gain(1));
        let line = self.whole.line(&level, self.stretch()?, tie);
        for player in Player::BOTH {
            let table = self.table(player, None, &|edge| Some(line.at(self.whole.weight(edge))))?;
            let mut region = game.vertices().filter(|vertex| winners[vertex.index()] == player);
            if let Some(vertex) = region.find(|&vertex| !wins(&table, player, vertex)) {
                Err(Refusal::vertex(game, vertex, &format!("is not shown to be won by {player}")))?;
            }
        }
        Ok(())
    }

    /// No player can move to a better value, so a play ends within one. There each wins the ties at that value.
    fn values(&self, values: &[Value]) -> Result<(), Halt> {
        let game = self.task.game();
        let values = Classes::rank(game, values)?;
        let is_better = |&edge: &EdgeIndex| {
            let [from, to] = [game.source(edge), game.target(edge)].map(|end| values.rank(end));
            if game.owner(game.source(edge)) == Player::Eve { to > from } else { to < from }
        };
        if let Some(edge) = game.graph().edge_indices().find(is_better) {
            Err(Refusal::edge(game, edge, "leads to a value that is better for its owner"))?;
        }
        for player in Player::BOTH {
            let classes = Classes::new(&self.whole, &values, self.stretch()?, player.gain(1));
            let table = self.table(player, None, &|edge| classes.weight(edge))?;
            let worst = Value::best_for(player.opponent());
            let mut claims = values.iter().filter(|&(_, value)| *value != worst);
            if let Some((vertex, value)) = claims.find(|&(vertex, _)| !wins(&table, player, vertex))
            {
                let cause = format!("has the value {value}, which {player} is not shown to secure");
                Err(Refusal::vertex(game, vertex, &cause))?;
            }
        }
        Ok(())
    }

    fn table<'t>(
        &'t self,
        player: Player,
        capacity: Option<&'t Int>,
        weight: &dyn Fn(EdgeIndex) -> Option<Int>,
    ) -> Result<Table<'t>, Halt> {
        let rows =
            if player == Player::Eve { &self.certificate.eve } else { &self.certificate.adam };
        Table::checked(self.task, player, rows, capacity, weight, self.control)
    }

    fn stretch(&self) -> Result<&Int, Refusal> {
        let Certificate { stretch, eve, adam, .. } = self.certificate;
        let is_enough = *stretch > Int::from(eve.len().max(adam.len()));
        is_enough
            .then_some(stretch)
            .ok_or_else(|| Refusal::shape("the stretch does not exceed the number of rows"))
    }
}

/// Whether `player` wins from `vertex` by their `table`, however much Eve starts with.
fn wins(table: &Table<'_>, player: Player, vertex: NodeIndex) -> bool {
    let last = table.bounds(vertex).next_back();
    last.is_some_and(|bound| player == Player::Eve || bound.level().is_none())
}
