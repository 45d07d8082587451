//! The words by which a saved answer records its goal and its battery.

use mpg_goals::{Goal, Set};
use mpg_hoa::Gain;

use crate::model::Model;

pub(super) const GOAL: &str = "goal";
pub(super) const VISIT: &str = "visit";
pub(super) const GAINS: &str = "gains";
pub(super) const SPECIFICATION: &str = "specification";
pub(super) const CAPACITY: &str = "capacity";
pub(super) const LEAST_FOR: &str = "least_for";

/// What stands under [`GOAL`].
pub(super) fn kind(model: &Model) -> &'static str {
    match model.goal() {
        _ if model.specification().is_some() => SPECIFICATION,
        Goal::Parity(_) => "parity",
        Goal::Visit(_) => VISIT,
        _ => "none",
    }
}

/// [`VISIT`] with the names of the sets, or [`GAINS`] with those, as a JSON array.
pub(super) fn list(model: &Model) -> Option<(&'static str, String)> {
    let (key, items) = match (model.goal(), model.specification()) {
        (Goal::Visit(sets), _) => (VISIT, sets.iter().map(Set::name).collect()),
        (_, Some(own)) => (GAINS, own.gains().iter().map(Gain::to_string).collect()),
        _ => return None,
    };
    Some((key, serde_json::Value::to_string(&items)))
}
