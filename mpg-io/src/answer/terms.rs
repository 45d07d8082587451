//! The words by which a saved answer records its goal and its battery.

use mpg_goals::{Goal, Set};

pub(super) const GOAL: &str = "goal";
pub(super) const VISIT: &str = "visit";
pub(super) const CAPACITY: &str = "capacity";
pub(super) const LEAST_FOR: &str = "least_for";

/// What stands under [`GOAL`].
pub(super) fn kind(goal: &Goal) -> &'static str {
    match goal {
        Goal::Parity(_) => "parity",
        Goal::Visit(_) => VISIT,
        _ => "none",
    }
}

/// What stands under [`VISIT`]: the names of the sets as a JSON array.
pub(super) fn names(goal: &Goal) -> Option<String> {
    let Goal::Visit(sets) = goal else { return None };
    Some(serde_json::Value::from_iter(sets.iter().map(Set::name)).to_string())
}
