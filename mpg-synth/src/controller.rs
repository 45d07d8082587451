//! From an answer to a controller with finite memory.

use mpg_core::{Control, Game, Int, Player, Rational, Stopped, Strategy, Threshold, Value, Values};
use mpg_goals::{Answer, Claim, Controller, Guarantee, Row, Rule, Task};

use crate::product::{Node, Product};
use crate::questions::means::{self, Excess};
use crate::questions::solve;

/// A controller for all vertices at which a right `answer` lets Eve win, or gives her a value above
/// `-inf`.
///
/// For credits, it needs no more than those. For a mean, finite memory may not be enough: she may
/// have to pay for her goal ever more rarely. The controller then secures `tolerance` less than the
/// threshold or the values, and [`Controller::mean`] tells which it is. The default is a hundredth
/// of the largest weight. Nothing is lost at a strict threshold.
///
/// It is [`Stopped::Unsuited`] if the tolerance is negative, or zero where something must be lost.
pub fn controller(
    task: Task<'_>,
    answer: &Answer,
    tolerance: Option<&Rational>,
    control: &Control,
) -> Result<Controller, Stopped> {
    let game = task.game();
    let tolerance = tolerance_on(game, tolerance)?;
    let (means, margins) = match (&answer.claim, &answer.certificate) {
        (Claim::Credits { capacity, .. }, Some(certificate)) => {
            let rules = certificate.eve.iter().map(|row| rule(row, &certificate.denominator));
            return Ok(Controller::new(
                Guarantee::Battery { capacity: capacity.clone() },
                rules.collect(),
            ));
        }
        (Claim::Values(values), _) => (values.clone(), [Rational::ZERO, -tolerance]),
        (Claim::Winners { threshold, winners }, _) => {
            let level = Value::Finite(threshold.level().clone());
            let mean =
                |&winner| if winner == Player::Eve { level.clone() } else { Value::NegInfinity };
            (winners.iter().map(mean).collect(), margins(task, threshold, tolerance))
        }
        _ => return controller(task, &solve(task, &answer.question(), control)?, None, control),
    };
    if means.len() != game.vertex_count() {
        return Err(Stopped::Unsuited("the answer is about another game".into()));
    }
    let means = Values::new(&means, Strategy::default());
    let whole = Product::of(task, control)?;
    let class = |node: Node| {
        Some(means.rank(whole.vertex(node)))
            .filter(|&rank| means.distinct()[rank] > Value::NegInfinity)
    };
    let classes = whole.within(class);
    for margin in &margins {
        if let Some(controller) = for_means(game, &classes, &means, margin, control)? {
            return Ok(controller);
        }
    }
    Err(Stopped::Unsuited(
        "no controller with finite memory secures the mean itself: it needs a tolerance".into(),
    ))
}

/// The `given` tolerance, or else a hundredth of the largest weight.
pub fn tolerance_on(game: &Game, given: Option<&Rational>) -> Result<Rational, Stopped> {
    let largest = || game.graph().edge_weights().map(Int::abs).max().unwrap_or_default();
    let tolerance =
        given.cloned().unwrap_or_else(|| Rational::new(largest(), game.denominator() * 100));
    if tolerance < Rational::ZERO {
        return Err(Stopped::Unsuited("the tolerance is negative".into()));
    }
    Ok(tolerance)
}

/// A value is the mean of a simple cycle of vertices in phases, so one that is above `level` is so
/// by more than this.
pub fn least_margin(task: Task<'_>, level: &Rational) -> Rational {
    let longest = Int::from(task.game().vertex_count()) * (Int::from(task.last_phase().0) + 1);
    Rational::new(1, level.denominator() * task.game().denominator() * (longest + 1))
}

/// What to add to the level of `threshold`, in the order of preference. Eve's region allows the last.
fn margins(task: Task<'_>, threshold: &Threshold, tolerance: Rational) -> [Rational; 2] {
    if threshold.tie_winner() == Player::Eve {
        return [Rational::ZERO, -tolerance];
    }
    let least = least_margin(task, threshold.level());
    [tolerance.max(least.clone()), least]
}

/// The controller that secures `margin` more than `means`, if there is one. `classes` has the edges
/// within each mean.
fn for_means(
    game: &Game,
    classes: &Product,
    means: &Values,
    margin: &Rational,
    control: &Control,
) -> Result<Option<Controller>, Stopped> {
    let shifted =
        |mean: &Value| mean.finite().map_or(mean.clone(), |mean| Value::Finite(mean + margin));
    let secured = Vec::from_iter(means.distinct().iter().map(shifted));
    let excess = |mean: &Value| {
        let whole = mean.finite().map_or(mean.clone(), |mean| means::in_integers(game, mean));
        Excess::over(&whole, &Int::ONE, None)
    };
    let excesses = Vec::from_iter(secured.iter().map(excess));
    let tables = means::tables(
        game,
        classes,
        |node| &excesses[means.rank(classes.vertex(node))],
        &[],
        control,
    )?;
    if tables.is_won.contains(&false) {
        return Ok(None);
    }
    // Where the mean is infinite, the level counts steps.
    let units = Vec::from_iter(
        excesses.iter().map(|excess| (&excess.slope * game.denominator()).max(Int::ONE)),
    );
    let rules = tables.eve.iter().map(|row| rule(row, &units[means.rank(row.vertex)]));
    let guarantee = Guarantee::Mean(
        game.vertices().map(|vertex| secured[means.rank(vertex)].clone()).collect(),
    );
    Ok(Some(Controller::new(guarantee, rules.collect())))
}

/// The rule for a `row` whose bound counts in `1/denominator`.
fn rule(row: &Row, denominator: &Int) -> Rule {
    let level = Rational::new(row.bound.height(), denominator);
    Rule { vertex: row.vertex, phase: row.phase, level, edge: row.edge }
}
