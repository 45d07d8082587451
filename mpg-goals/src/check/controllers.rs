//! Checking a controller, whose rules are a table of Eve's in the game's own units.

use std::collections::HashMap;

use mpg_core::checking::Halt;
use mpg_core::{Control, EdgeIndex, Int, Player, Rational, Refusal, Value};

use super::table::Table;
use super::weights::{Classes, Whole};
use crate::certificate::{Bound, Row};
use crate::controller::{Controller, Guarantee, Rule};
use crate::task::Task;

pub(crate) fn controller(
    task: Task<'_>,
    controller: &Controller,
    control: &Control,
) -> Result<(), Halt> {
    match table(task, controller, control) {
        // The refusal that counts is the one that speaks of the caller's own rules.
        Err(Halt::Refused(refusal)) => {
            table(task, &padded(controller), control).map_err(|halt| match halt {
                Halt::Refused(_) => refusal.into(),
                stopped => stopped,
            })
        }
        verdict => verdict,
    }
}

/// A controller that plays in the same way, in which the last rule of each place comes again at the
/// highest level of its mean. A loop that charges needs such a rule at each of its vertices to show
/// that it ends, and those who write controllers give one only where the move changes.
fn padded(controller: &Controller) -> Controller {
    let (rules, mut highest) = (controller.rules(), HashMap::new());
    for rule in rules {
        let level = highest.entry(controller.mean_at(rule.vertex)).or_insert(&rule.level);
        *level = (&rule.level).max(level);
    }
    let again = |last: &Rule| {
        let level = highest[&controller.mean_at(last.vertex)];
        (last.level < *level).then(|| Rule { level: level.clone(), ..last.clone() })
    };
    let places = rules.chunk_by(|a, b| (a.vertex, a.phase) == (b.vertex, b.phase));
    let more = places.filter_map(|place| again(place.last()?));
    Controller::new(controller.guarantee().clone(), rules.iter().cloned().chain(more).collect())
}

fn table(task: Task<'_>, controller: &Controller, control: &Control) -> Result<(), Halt> {
    let (game, rules) = (task.game(), controller.rules());
    if rules.last().is_some_and(|rule| rule.vertex.index() >= game.vertex_count()) {
        return Err(Refusal::shape("the controller is not about this game").into());
    }
    let whole = Whole::new(game, game.denominator())?;
    match controller.guarantee() {
        Guarantee::Battery { capacity } => {
            let capacity =
                capacity.as_ref().map(|capacity| whole.capacity(capacity)).transpose()?;
            let rows = rows(task, rules, |rule| whole.count(&rule.level))?;
            let weight = |edge| Some(whole.weight(edge));
            Table::checked(task, Player::Eve, &rows, capacity.as_ref(), &weight, control).map(drop)
        }
        Guarantee::Mean(means) => {
            let means = Classes::rank(game, means)?;
            for_means(task, rules, &whole, &Classes::new(&whole, &means, &Int::ONE, 0), control)
        }
    }
}

/// What she earns above a mean never drops below zero, so she secures that mean. Adam can only make
/// it better.
fn for_means(
    task: Task<'_>,
    rules: &[Rule],
    whole: &Whole<'_>,
    classes: &Classes<'_>,
    control: &Control,
) -> Result<(), Halt> {
    let (game, means) = (task.game(), classes.means);
    if let Some(rule) = rules.iter().find(|rule| *means.value(rule.vertex) == Value::NegInfinity) {
        return Err(Refusal::vertex(game, rule.vertex, "has a rule, but no mean to secure").into());
    }
    let rows = rows(task, rules, |rule| match means.value(rule.vertex) {
        Value::Finite(_) => {
            whole.count(&rule.level) * Rational::from(&classes.lines[means.rank(rule.vertex)].slope)
        }
        Value::Infinity | Value::NegInfinity => rule.level.clone(),
    })?;
    let table =
        Table::checked(task, Player::Eve, &rows, None, &|edge| classes.weight(edge), control)?;
    let mut has_rules = vec![false; game.vertex_count()];
    rules.iter().for_each(|rule| has_rules[rule.vertex.index()] = true);
    let escapes = |&edge: &EdgeIndex| {
        let (source, target) = (game.source(edge), game.target(edge));
        let (from, to) = (means.rank(source), means.rank(target));
        let is_covered = || to == from || to > from && table.wins(target);
        has_rules[source.index()] && game.owner(source) == Player::Adam && !is_covered()
    };
    game.graph().edge_indices().find(escapes).map_or(Ok(()), |edge| {
        Err(Refusal::edge(game, edge, "leads to where the controller does not secure as much")
            .into())
    })
}

/// The `rules` as rows, whose bounds are the `units` in their levels.
fn rows(
    task: Task<'_>,
    rules: &[Rule],
    units: impl Fn(&Rule) -> Rational,
) -> Result<Vec<Row>, Refusal> {
    let row = |rule: &Rule| {
        let (&Rule { vertex, phase, edge, .. }, bound) = (rule, units(rule));
        if bound.denominator() != Int::ONE {
            return Err(Refusal::vertex(
                task.game(),
                vertex,
                "has a rule at a level that no play can count",
            ));
        }
        Ok(Row { vertex, phase, bound: Bound::Level(bound.numerator()), edge })
    };
    rules.iter().map(row).collect()
}
