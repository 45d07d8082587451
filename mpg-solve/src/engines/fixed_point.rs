//! A potential under which the best edge of every owner is tight.
//!
//! Under Adam's potential no owner has better than a tight edge. So in the game of those reduced weights,
//! Eve never needs less credit than her next vertex does, the floor at zero is idle, and her least credits
//! make the best edges tight. Her own potential, less Adam's, is credit enough to descend from. The same
//! holds with the parts exchanged, so either player can be the *debtor*.

use mpg_core::{Int, Player, Stopped};

use super::potential::{Board, afford, descend};
use crate::graph::{Arena, Excess, Vertex};
use crate::machine::{Number, Width, in_width};
use crate::run::Run;

/// The fixed point between Eve's potential and Adam's, which hold on all of `arena` for the `excess` of each
/// edge's source. Eve's must be nowhere below Adam's.
pub(crate) fn fixed_point<'e>(
    arena: Arena<'_>,
    excess: impl Fn(Vertex) -> &'e Excess,
    potentials: [Vec<Int>; 2],
    run: Run<'_>,
) -> Result<Vec<Int>, Stopped> {
    let excess_bits = arena.vertices().map(|vertex| arena.excess_bits(excess(vertex)));
    // A reduced weight has three terms.
    let bits =
        excess_bits.chain(potentials.iter().flatten().map(Int::bits)).fold(0, usize::max) + 2;
    afford(&arena, Width::holding(bits), bits, run.control)?;
    in_width!(Width::holding(bits), |N| settle::<N>(arena, &excess, potentials, run))
}

fn settle<'e, N: Number>(
    mut arena: Arena<'_>,
    excess: &dyn Fn(Vertex) -> &'e Excess,
    potentials: [Vec<Int>; 2],
    run: Run<'_>,
) -> Result<Vec<Int>, Stopped> {
    let mut potentials = potentials.map(|all| Vec::from_iter(all.iter().map(N::nearest)));
    let mut weights = Vec::with_capacity(arena.edge_count());
    for vertex in arena.vertices() {
        let excess = excess(vertex).narrowed::<N>(0);
        weights.extend(arena.successors.slots(vertex).map(|slot| arena.excess(&excess, slot)));
    }
    let slack = potentials.each_ref().map(|potential| count_slack(&arena, &weights, potential));
    let debtor = debtor(&arena, slack);
    if slack[debtor as usize] == 0 {
        return Ok(std::mem::take(&mut potentials[debtor as usize])
            .into_iter()
            .map(N::into)
            .collect());
    }

    let enough =
        arena.by_vertex(|v| potentials[0][v as usize].clone() - &potentials[1][v as usize]);
    let floor = &potentials[debtor.opponent() as usize];
    for vertex in arena.vertices() {
        let slots = arena.successors.slots(vertex);
        for (weight, &target) in weights[slots].iter_mut().zip(arena.successors.of(vertex)) {
            *weight = debtor
                .gain(std::mem::take(weight) + &floor[vertex as usize] - &floor[target as usize]);
        }
    }
    if debtor == Player::Adam {
        arena.owners.iter_mut().for_each(|owner| *owner = owner.opponent());
    }
    let mut board = Board::new(&arena, weights, enough);
    let is_tight =
        |board: &Board<'_, N>| count_slack(board.arena, &board.weights, &board.potential) == 0;
    descend(&mut board, is_tight, &mut run.turn(u64::MAX, 1))?;
    Ok(board
        .potential
        .into_iter()
        .zip(floor)
        .map(|(credit, floor)| (debtor.gain(credit) + floor).into())
        .collect())
}

/// Whose potential to start from, given at how many vertices each is slack. A round is a Dijkstra pass over
/// the opponent's choices, so a debtor without any needs only one.
fn debtor(arena: &Arena<'_>, slack: [usize; 2]) -> Player {
    let prospects = |player: Player| {
        (slack[player as usize] > 0, arena.has_choice(player), slack[player as usize])
    };
    std::cmp::min_by_key(Player::Eve, Player::Adam, |&player| prospects(player))
}

/// At how many vertices the owner's best edge is not tight.
fn count_slack<N: Number>(arena: &Arena<'_>, weights: &[N], potential: &[N]) -> usize {
    let is_slack = |vertex: Vertex| {
        let worths = arena
            .successors
            .with(vertex, weights)
            .map(|(to, weight)| weight.clone() - &potential[to as usize]);
        let best = if arena.owner(vertex) == Player::Eve { worths.max() } else { worths.min() };
        best.filter(|best| best.clone() + &potential[vertex as usize] != N::default()).map(drop)
    };
    arena.find_all(is_slack).len()
}
