//! What a saved answer says of one vertex, as text.

use std::borrow::Cow;

/// What a file may say of a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Id,
    Winner,
    Move,
    Edge,
    Value,
    Credit,
    Potential,
    EvePotential,
    AdamPotential,
    /// In a table, `true` if the answer is about ratios.
    Ratio,
    /// In a table, that of the winners.
    Threshold,
    Strict,
}

impl Field {
    /// The names of the fields, in their order.
    pub(super) const NAMES: [&'static [&'static str]; 12] = [
        &["id"],
        &["winner"],
        &["move"],
        &["edge"],
        &["value"],
        &["credit"],
        &["potential"],
        &["eve_potential"],
        &["adam_potential"],
        &["ratio"],
        &["threshold"],
        &["strict"],
    ];

    /// The position in an [`Entry`] of the field that has exactly this name.
    pub(super) fn position(name: &str) -> Option<usize> {
        Self::NAMES.iter().position(|names| names.contains(&name))
    }
}

/// A text with its offset.
pub(super) type Cell<'a> = (Cow<'a, str>, usize);

/// All that a file says of one vertex, by [`Field`].
pub(super) type Entry<'a> = [Option<Cell<'a>>; Field::NAMES.len()];
