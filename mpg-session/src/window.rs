//! Many lifts at once, where single ones go round in circles.

use std::collections::BTreeMap;

use mpg_core::checking::Ledger;
use mpg_core::petgraph::visit::EdgeRef;
use mpg_core::{Control, Credit, Error, Game, Int, NodeIndex, Player};

use crate::gains::Gains;

/// By how much lifting would raise each of the `members` of a region, if all other vertices stayed as they are. `None`
/// where it would never end.
///
/// Those are the least credits of a small game, in which each edge weighs what it has to spare. Play that leaves the
/// members ends there: well for the player within their region, and badly outside it. No vertex is thereby worse off
/// than in the whole game, so none is raised too far.
pub(crate) fn lifts(
    ledger: &Ledger,
    gains: &Gains,
    members: &[NodeIndex],
    control: &Control,
) -> Result<Vec<Option<Int>>, Error> {
    let (game, mut window) = (ledger.game(), Game::builder());
    let role = |member| if game.owner(member) == gains.player { Player::Eve } else { Player::Adam };
    let places = BTreeMap::from_iter(members.iter().map(|&v| (v, window.vertex(role(v)))));
    let (won, lost) = (window.vertex(Player::Adam), window.vertex(Player::Eve));
    for (&member, &place) in &places {
        for edge in game.graph().edges(member) {
            match gains.need(ledger, edge.id()) {
                Some(need) => {
                    let target = places.get(&edge.target()).copied().unwrap_or(won);
                    window.edge(place, target, &ledger.entry(member).energy - need)
                }
                None => window.edge(place, lost, 0),
            };
        }
    }
    let credits = mpg_solve::credits_with(&window.build()?, control)?;
    let lift = |(_, credit)| match credit {
        Credit::Finite(energy) => Some(energy.numerator()),
        Credit::Infinite => None,
    };
    Ok(credits.iter().take(members.len()).map(lift).collect())
}
