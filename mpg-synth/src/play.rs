//! One run that shows what an answer says of a vertex.

use std::collections::HashMap;
use std::hash::Hash;

use mpg_core::{Control, EdgeIndex, Game, Int, NodeIndex, Rational, Stage, Stopped};
use mpg_goals::{
    Answer, Certificate, Claim, Controller, Gauge, Goal, Phase, Question, Row, Run, State, Task,
};

use crate::controller::controller;
use crate::questions::solve;

/// A controller's run may take as long to repeat as its battery takes to fill. It is cut short
/// after so many steps.
const LONGEST_RUN: usize = 10_000;

/// A run from `start` that bears out `answer`, which must have passed its check.
///
/// Where Eve wins or has a value above `-inf`, her [`controller`] plays with this `tolerance`, from
/// her credit, and Adam makes it as hard as he can. Where she loses, Adam plays his table, against
/// the best that she can do for the weights alone, on a full battery. So the run goes flat if she
/// cannot help that, and otherwise neglects her goal.
pub fn play(
    task: Task<'_>,
    answer: &Answer,
    start: NodeIndex,
    tolerance: Option<&Rational>,
    control: &Control,
) -> Result<Run, Stopped> {
    let unsuited = |cause: &str| Stopped::Unsuited(cause.into());
    let game = task.game();
    let certificate =
        answer.certificate.as_ref().ok_or_else(|| unsuited("the answer has no certificate"))?;
    if start.index() >= game.vertex_count() {
        return Err(unsuited("the play starts at a vertex that the game does not have"));
    }
    let (level, lasso) = if answer.is_lost(start) {
        let lasso = refute(task, answer, certificate, start, control)?;
        (answer.capacity().cloned().unwrap_or_else(|| deepest_fall(game, &lasso)), lasso)
    } else {
        let controller = controller(task, answer, tolerance, control)?;
        let state = controller.start(start).ok_or_else(|| unsuited("the answer is wrong"))?;
        let step = |state: &State| resist(task, &controller, &certificate.adam, state);
        (state.level().clone(), lasso(state, step, LONGEST_RUN, control)?)
    };
    let gauge = match &answer.claim {
        Claim::Credits { capacity, .. } => Gauge::Battery { level, capacity: capacity.clone() },
        _ => Gauge::Total,
    };
    Run::new(task, &gauge, start, [&lasso[0], &lasso[1]])
        .map_err(|refusal| unsuited(&refusal.to_string()))
}

/// A path, and the cycle after it.
type Lasso = [Vec<EdgeIndex>; 2];

/// Follows `step` until a state comes again, there is no next, or the `limit` is reached.
fn lasso<S: Eq + Hash>(
    first: S,
    step: impl Fn(&S) -> Option<(EdgeIndex, Option<S>)>,
    limit: usize,
    control: &Control,
) -> Result<Lasso, Stopped> {
    let (mut seen, mut path, mut next) = (HashMap::new(), Vec::new(), Some(first));
    let mut meter = control.meter(Stage::Solving);
    while let Some(state) = next.take().filter(|_| path.len() < limit) {
        meter.tick(1)?;
        if let Some(&position) = seen.get(&state) {
            let cycle = path.split_off(position);
            return Ok([path, cycle]);
        }
        if let Some((edge, after)) = step(&state) {
            seen.insert(state, path.len());
            path.push(edge);
            next = after;
        }
    }
    Ok([path, Vec::new()])
}

/// One step of `controller` against Adam. He plays his `table`, and where that is silent, the
/// lightest edge.
fn resist(
    task: Task<'_>,
    controller: &Controller,
    table: &[Row],
    state: &State,
) -> Option<(EdgeIndex, Option<State>)> {
    let (game, vertex) = (task.game(), state.vertex());
    let edge =
        controller.choice(state).or_else(|| rows_at(table, vertex, state.phase()).last()?.edge);
    let edge = edge.or_else(|| game.moves(vertex).min_by_key(|&edge| &game.graph()[edge]))?;
    Some((edge, controller.advance(task, state, edge)))
}

/// Adam's table against Eve's best moves for the weights alone. A state is a row of his, by its
/// place and its bound.
fn refute(
    task: Task<'_>,
    answer: &Answer,
    certificate: &Certificate,
    start: NodeIndex,
    control: &Control,
) -> Result<Lasso, Stopped> {
    let (game, unit) = (task.game(), Rational::from(&certificate.denominator));
    let question = match &answer.claim {
        Claim::Credits { capacity, .. } => Question::Credits { capacity: capacity.clone() },
        _ => Question::Values,
    };
    let plain =
        Task::new(game, &Goal::None).map_err(|error| Stopped::Unsuited(error.to_string()))?;
    let hers =
        solve(plain, &question, control)?.certificate.map(|proof| proof.eve).unwrap_or_default();
    let capacity = answer.capacity().map(|capacity| capacity * &unit);
    // The first row that covers `level`, which is `None` if it has no limit.
    let covering = |vertex, phase, level: Option<Rational>| {
        let covers = |bound: &Int| level.as_ref().is_some_and(|level| *level < bound.into());
        let mut rows = rows_at(&certificate.adam, vertex, phase).iter();
        rows.find(|row| row.bound.level().is_none_or(covers))
            .map(|row| (vertex, phase, row.bound.level(), row.edge))
    };
    let step =
        |&(vertex, phase, bound, edge): &(NodeIndex, Phase, Option<&Int>, Option<EdgeIndex>)| {
            let edge = edge.or_else(|| rows_at(&hers, vertex, Phase::START).first()?.edge);
            let edge =
                edge.or_else(|| game.moves(vertex).max_by_key(|&edge| &game.graph()[edge]))?;
            let highest = bound.map(|bound| Rational::from(bound - 1)).or(capacity.clone());
            let after = highest.map(|level| level + game.weight(edge) * unit.clone());
            let is_flat = after.as_ref().is_some_and(|level| *level < Rational::ZERO);
            let next = || {
                covering(
                    game.target(edge),
                    task.next_phase(phase, edge),
                    after.min(capacity.clone()),
                )
            };
            Some((edge, (!is_flat).then(next).flatten()))
        };
    covering(start, Phase::START, capacity.clone())
        .map_or(Ok(Lasso::default()), |row| lasso(row, step, usize::MAX, control))
}

fn rows_at(table: &[Row], vertex: NodeIndex, phase: Phase) -> &[Row] {
    let rest = &table[table.partition_point(|row| (row.vertex, row.phase) < (vertex, phase))..];
    &rest[..rest.partition_point(|row| (row.vertex, row.phase) == (vertex, phase))]
}

/// The level that is just enough for the path and one lap.
fn deepest_fall(game: &Game, lasso: &Lasso) -> Rational {
    let backwards = lasso.iter().flatten().rev();
    backwards.fold(Rational::ZERO, |need, &edge| (need - game.weight(edge)).max(Rational::ZERO))
}
