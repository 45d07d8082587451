//! Least initial credits. The certificate of Eve's region is enough, and the descent starts from it.

use mpg_core::{Control, Credits, Game, Int, Player, Solution, Stopped, Threshold};

use super::winners::solve_arena;
use crate::engines::potential::{Board, afford, descend};
use crate::graph::{Arena, Vertex};
use crate::machine::{Number, Width, bits_of, in_width, threads};
use crate::run::Run;

/// The least energy with which Eve never drops below zero, from each vertex, with her strategy and
/// a certificate.
///
/// Costs one [`solve`](crate::solve), and further rounds of the same kind on Eve's region.
///
/// ```
/// use mpg_core::{Game, Player};
///
/// // (drain) -- -5 --> [charge]
/// //    ^------- 6 -------+
/// let mut game = Game::builder();
/// let (drain, charge) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(drain, charge, -5);
/// game.edge(charge, drain, 6);
///
/// let credits = mpg_solve::credits(&game.build()?)?;
/// assert_eq!(credits.credit(drain).to_string(), "5");
/// assert_eq!(credits.credit(charge).to_string(), "0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn credits(game: &Game) -> Result<Credits, Stopped> {
    credits_with(game, &Control::default())
}

/// [`credits`] under run control.
pub fn credits_with(game: &Game, control: &Control) -> Result<Credits, Stopped> {
    threads::run(control, game.edge_count(), || {
        if game.times().is_some() {
            return Err(Stopped::Unsuited(
                "credits have no form with times: only weights change the energy".into(),
            ));
        }
        let mut arena = Arena::new(game);
        let solution = solve_arena(&arena, &Threshold::default(), Run::new(control))?;
        if solution.winners().contains(&Player::Adam) {
            arena = arena.restricted(|vertex| solution.winner(vertex.into()) == Player::Eve);
        }
        let enough = enough(&arena, &solution);
        let path_bits = game.weight_bits() + bits_of(arena.vertex_count());
        let bits = enough.iter().map(Int::bits).fold(path_bits, usize::max);
        let width = Width::holding(bits);
        afford(&arena, width, bits, control)?;
        let closer = if width == Width::Big { from_top_bits(&arena, control)? } else { None };
        let least = in_width!(width, |N| least::<N>(&arena, closer.unwrap_or(enough), control))?;
        Ok(assemble(&arena, solution, least))
    })
}

/// The certificate on Eve's region, shifted so that it starts at zero. Where Adam is stuck, Eve
/// needs nothing.
fn enough(region: &Arena<'_>, solution: &Solution) -> Vec<Int> {
    let certificate = solution.potential().unwrap_or_default();
    let potential = region.vertices().map(|v| &certificate[region.game_vertex(v).index()]);
    let lowest = potential.clone().min().unwrap_or(&Int::ZERO).clone();
    let credit = |(vertex, potential): (Vertex, &Int)| {
        if region.successors.slots(vertex).is_empty() { Int::ZERO } else { potential - &lowest }
    };
    region.vertices().zip(potential).map(credit).collect()
}

fn least<N: Number>(
    region: &Arena<'_>,
    enough: Vec<Int>,
    control: &Control,
) -> Result<Vec<Int>, Stopped> {
    let start = enough.iter().map(N::nearest).collect();
    drop(enough);
    let mut board = Board::new(region, region.column(N::nearest), start);
    descend(&mut board, |_| false, Run::new(control))?;
    Ok(board.potential.into_iter().map(N::into).collect())
}

/// Credits that are enough and all but the least: those for the weights rounded down to their top
/// bits, if Eve still wins everywhere with them.
fn from_top_bits(region: &Arena<'_>, control: &Control) -> Result<Option<Vec<Int>>, Stopped> {
    const KEPT_BITS: usize = 36;
    let dropped = region.game.weight_bits().saturating_sub(KEPT_BITS);
    if dropped < KEPT_BITS || region.penalty_bits(Run::new(control).tuning) > 0 {
        return Ok(None);
    }
    let rounded = region.to_game(|weight| weight.clone() >> dropped);
    let credits = credits_with(&rounded, control)?;
    let solution = credits.solution();
    let scaled = |least: &[Int]| least.iter().map(|credit| credit.clone() << dropped).collect();
    Ok(solution.potential().filter(|_| !solution.winners().contains(&Player::Adam)).map(scaled))
}

fn assemble(region: &Arena<'_>, solution: Solution, least: Vec<Int>) -> Credits {
    let game = region.game;
    let mut moves: Vec<_> = game.vertices().map(|vertex| solution.strategy().get(vertex)).collect();
    let mut potential = solution.potential().unwrap_or_default().to_vec();
    for vertex in region.vertices() {
        let index = region.game_vertex(vertex).index();
        potential[index] = least[vertex as usize].clone();
        if region.owner(vertex) == Player::Eve {
            let need = |&slot: &usize| {
                &least[region.successors.neighbours[slot] as usize] - region.weight(slot)
            };
            let cheapest = region.successors.slots(vertex).min_by_key(need);
            moves[index] = cheapest.map(|slot| region.game_edge(slot));
        }
    }
    let winners = solution.winners().to_vec();
    drop((solution, least));
    let solution = Solution::new(Threshold::default(), winners, moves.into_iter().collect());
    Credits::new(game, solution.with_potential(Some(potential.clone())), potential)
}
