//! Who wins at a threshold.

use mpg_core::{Control, Game, Player, Stopped, Threshold};
use mpg_goals::{Answer, Certificate, Claim};

use super::means::{self, Excess};
use crate::product::Product;

pub(super) fn find(
    game: &Game,
    product: &Product,
    threshold: &Threshold,
    control: &Control,
) -> Result<Answer, Stopped> {
    let (level, stretch) = (means::in_integers(game, threshold.level()), means::stretch(product));
    let excess = Excess::over(&level, &stretch, Some(threshold.tie_winner()));
    let tables = means::tables(game, product, |_| &excess, &[], control)?;
    let mut winners = vec![Player::Adam; game.vertex_count()];
    tables.eve.iter().for_each(|row| winners[row.vertex.index()] = Player::Eve);
    let mut certificate = Certificate::new(game.denominator().clone(), tables.eve, tables.adam);
    certificate.stretch = stretch;
    let claim = Claim::Winners { threshold: threshold.clone(), winners };
    Ok(Answer { claim, certificate: Some(certificate) })
}
