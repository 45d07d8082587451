//! What one round is played for.

use mpg_core::Player;

#[derive(Clone, Copy)]
pub(crate) struct Rules {
    /// Who gathers the edges that are worth zero or more. The other player is the spoiler.
    pub(crate) collector: Player,
    /// For Eve's rounds on credits: no lift takes a potential below zero, and the vertices that are
    /// not active stay in the game, with the lift zero.
    pub(crate) floored: bool,
}
