//! Least initial credits on any arena. The certificate of Eve's region is enough, and the descent starts from it.

use mpg_core::{Int, Player, Stopped};

use super::prove::prove;
use crate::engines::decision::Decision;
use crate::engines::potential::{Board, afford, ascend, ascent_bits, descend};
use crate::engines::start::Start;
use crate::graph::{Arena, Level, Vertex};
use crate::machine::{Number, Width, bits_of, in_width};
use crate::run::{Run, Turn};

/// The decision at zero in which Eve's certificate is her least credits, and her moves need no more than those.
///
/// The `arena` may be any part of a game without times, under any weights.
pub(crate) fn least_credits(
    arena: &Arena<'_>,
    start: &mut Start,
    run: Run<'_>,
) -> Result<Decision, Stopped> {
    let mut decision = prove(arena, Level::default(), Player::Eve, start, run)?;
    let is_eves = |vertex: Vertex| decision.winners[vertex as usize] == Some(Player::Eve);
    let members = Vec::from_iter(arena.vertices().filter(|&vertex| is_eves(vertex)));
    let part = (members.len() < arena.vertex_count()).then(|| arena.restricted(is_eves));
    let region = part.as_ref().unwrap_or(arena);
    let certificate =
        members.iter().map(|&member| std::mem::take(&mut decision.potential[member as usize]));
    let least = least_on(region, certificate.collect(), run)?;
    let cheapest = region.by_vertex(|vertex| {
        let need = |&slot: &usize| {
            &least[region.successors.neighbours[slot] as usize] - region.weight(slot)
        };
        let slots = region.successors.slots(vertex).filter(|_| region.owner(vertex) == Player::Eve);
        slots.min_by_key(need).map(|slot| members[region.successors.neighbours[slot] as usize])
    });
    for ((&member, credit), target) in members.iter().zip(least).zip(cheapest) {
        decision.potential[member as usize] = credit;
        decision.moves[member as usize] = target.unwrap_or(decision.moves[member as usize]);
    }
    Ok(decision)
}

/// The least credits on a `region` that Eve wins with this `certificate`. The descent from it takes turns with the ascent
/// from zero.
fn least_on(
    region: &Arena<'_>,
    mut certificate: Vec<Int>,
    run: Run<'_>,
) -> Result<Vec<Int>, Stopped> {
    // Shifted to start at zero, it is enough. Where Adam is stuck, Eve needs nothing.
    let lowest = certificate.iter().min().cloned().unwrap_or_default();
    for (vertex, credit) in region.vertices().zip(&mut certificate) {
        *credit =
            if region.successors.slots(vertex).is_empty() { Int::ZERO } else { &*credit - &lowest };
    }
    let path_bits = region.weight_bits() + bits_of(region.vertex_count());
    let bits = certificate.iter().map(Int::bits).fold(path_bits, usize::max);
    let width = Width::holding(bits);
    afford(region, width, bits, run.control)?;
    let closer = if width == Width::Big { from_top_bits(region, run)? } else { None };
    let (mut enough, mut needed) = (closer.unwrap_or(certificate), Vec::new());
    let (tuning, pass) = (run.tuning, region.size());
    let mut passes = tuning.favourite_turn;
    loop {
        let turn = &mut run.turn(passes, pass);
        if in_width!(width, |N| descend_from::<N>(region, &mut enough, turn))? {
            return Ok(enough);
        }
        // Where the edges are scattered, as in a random game, the ascent needs about as many rounds, and
        // so hardly ever wins.
        let share = tuning.rival_share.pow(1 + u32::from(region.slant().is_scattered()));
        let (bits, turn) = (bits + ascent_bits(region), &mut run.turn(passes / share, pass));
        let width = Width::holding(bits);
        if tuning.uses.rivals && afford(region, width, bits, run.control).is_ok() {
            if let Some(least) = in_width!(width, |N| ascend::<N>(region, &mut needed, turn))? {
                return Ok(least);
            }
        }
        passes = passes.saturating_mul(2);
    }
}

/// Lowers the credits that are `enough`, and tells whether they are the least.
fn descend_from<N: Number>(
    region: &Arena<'_>,
    enough: &mut Vec<Int>,
    turn: &mut Turn<'_>,
) -> Result<bool, Stopped> {
    let start = std::mem::take(enough).iter().map(N::nearest).collect();
    let mut board = Board::new(region, region.column(N::nearest), start);
    let are_least = descend(&mut board, |_| false, turn)?;
    *enough = board.potential.into_iter().map(N::into).collect();
    Ok(are_least)
}

/// Credits that are enough and all but the least: those for the weights rounded down to their top
/// bits, if Eve still wins everywhere with them.
fn from_top_bits(region: &Arena<'_>, run: Run<'_>) -> Result<Option<Vec<Int>>, Stopped> {
    const KEPT_BITS: usize = 36;
    let dropped = region.weight_bits().saturating_sub(KEPT_BITS);
    if dropped < KEPT_BITS || region.penalty_bits(run.tuning) > 0 || !run.tuning.uses.top_bits {
        return Ok(None);
    }
    let rounded = region.reweighted(|slot| region.weight(slot).clone() >> dropped);
    let Decision { winners, potential, .. } =
        least_credits(&rounded, &mut Start::cold(&rounded, run.tuning), run)?;
    let scaled = potential.into_iter().map(|credit| credit << dropped);
    Ok((!winners.contains(&Some(Player::Adam))).then(|| scaled.collect()))
}

#[cfg(test)]
mod tests {
    use mpg_core::generate::{Family, Recipe};
    use mpg_core::{Control, Game};

    use super::*;

    /// The part has dead ends, and its weights are far wider than the game's.
    #[test]
    fn a_part_under_other_weights_has_the_credits_of_a_game_made_of_it() {
        let control = Control::default();
        let run = Run::new(&control);
        for (seed, shift) in [(0, 0), (1, 70), (2, 400)] {
            let game = Recipe::new(Family::Grid, 600).with_seed(seed).generate().unwrap();
            let whole = Arena::new(&game);
            let part = whole
                .reweighted(|slot| (Int::from(slot % 7) - whole.weight(slot)) << shift)
                .restricted(|v| v % 5 != 0);
            let found = least_credits(&part, &mut Start::cold(&part, run.tuning), run).unwrap();

            let mut copy = Game::builder();
            part.owners.iter().for_each(|&owner| _ = copy.vertex(owner));
            for from in part.vertices() {
                let edges = part.successors.slots(from).zip(part.successors.of(from));
                copy.edges(
                    edges.map(|(slot, &to)| (from.into(), to.into(), part.weight(slot).clone())),
                );
            }
            let copy = copy.build().unwrap();
            let credits = crate::credits(&copy).unwrap();
            assert_eq!(credits.verify(&copy), Ok(()));
            assert!(Player::BOTH.iter().all(|&player| found.winners.contains(&Some(player))));
            for (vertex, (winner, credit)) in
                copy.vertices().zip(found.winners.iter().zip(found.potential))
            {
                let expected =
                    if *winner == Some(Player::Eve) { credit.to_string() } else { "inf".into() };
                assert_eq!(credits.credit(vertex).to_string(), expected);
            }
        }
    }
}
