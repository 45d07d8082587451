//! Parity games: answers on games that are rich in tangles, and the work on those that invite a
//! pass for each priority.

use mpg_core::Player::{self, Adam, Eve};
use mpg_core::generate::{Family, Recipe};
use mpg_core::{Cancel, Control, Game, NodeIndex, ParityGame, Priority, Stage, Stopped};

/// The game whose vertices have these owners, priorities and successors.
fn game(vertices: impl IntoIterator<Item = (Player, usize, Vec<usize>)>) -> ParityGame {
    let (vertices, mut arena) = (Vec::from_iter(vertices), Game::builder());
    vertices.iter().for_each(|&(owner, ..)| _ = arena.vertex(owner));
    for (from, (_, _, targets)) in vertices.iter().enumerate() {
        targets.iter().for_each(|&to| _ = arena.edge(NodeIndex::new(from), NodeIndex::new(to), 0));
    }
    let priorities = vertices.iter().map(|&(_, priority, _)| Priority(priority as u64));
    ParityGame::new(arena.build().unwrap(), priorities.collect()).unwrap()
}

fn favoured(priority: usize) -> Player {
    Priority(priority as u64).favours()
}

/// The work of solving `game`, in visits to each vertex and edge. The answer is checked.
fn passes(game: &ParityGame) -> u64 {
    let control = Control::default();
    assert_eq!(game.verify(&mpg_solve::solve_parity_with(game, &control).unwrap()), Ok(()));
    control.done(Stage::Solving) / (game.arena().vertex_count() + game.arena().edge_count()) as u64
}

const RUNGS: usize = 2000;

/// Adam can go round an even priority and the odd one below it, or climb down.
fn ladder() -> ParityGame {
    game((0..RUNGS).flat_map(|rung| {
        let (even, odd) = (2 * rung, 2 * rung + 1);
        [(Adam, even + 2, vec![odd, even.saturating_sub(2)]), (Adam, odd, vec![even])]
    }))
}

#[test]
fn priorities_of_one_player_form_one_region_once_those_between_are_attracted() {
    assert!(passes(&ladder()) <= 3);
}

#[test]
fn a_chain_of_dominions_from_the_top_down_takes_no_pass_for_each() {
    // Adam can flee from each pair of Eve's to the one above. Between those lie pairs that he wins.
    let chain = game((0..RUNGS).flat_map(|rung| {
        let (first, priority) = (4 * rung, 2 * rung);
        let above = if rung + 1 < RUNGS { first + 4 } else { first + 1 };
        [
            (Adam, priority, vec![first + 1, above]),
            (Eve, priority, vec![first]),
            (Eve, priority + 1, vec![first + 3]),
            (Eve, priority + 1, vec![first + 2]),
        ]
    }));
    assert!(passes(&chain) <= 3);
}

#[test]
fn many_dominions_at_the_bottom_are_found_in_one_pass() {
    // A row of high vertices, each a region of its own, leads down to separate pairs.
    let pairs = (0..2 * RUNGS).map(|vertex| (Eve, vertex / 2, vec![vertex ^ 1]));
    let row = (2 * RUNGS..3 * RUNGS)
        .map(|vertex| (favoured(vertex).opponent(), vertex, vec![vertex - 1, vertex % 2 * 2]));
    assert!(passes(&game(pairs.chain(row))) <= 6);
}

#[test]
fn self_loops_that_lose_are_no_tangles_to_learn_one_by_one() {
    let row = (0..RUNGS).map(|v| (favoured(v).opponent(), v, vec![v, v.saturating_sub(1)]));
    assert!(passes(&game(row)) <= 2);
}

#[test]
fn games_with_short_cycles_are_solved_in_a_few_passes() {
    for family in [Family::Grid, Family::Layers, Family::Torus, Family::Pursuit, Family::Sparse] {
        for (seed, vertices) in (0..150).zip([12, 30, 80, 200, 500].into_iter().cycle()) {
            let arena = Recipe::new(family, vertices).with_seed(seed).generate().unwrap();
            // Where each vertex favours the other player, nobody wins by a simple loop.
            let priority = |vertex: NodeIndex| {
                let drawn = (vertex.index() as u64 + seed).pow(3) % 1009 % (3 + seed);
                let against_owner = 2 * drawn + u64::from(arena.owner(vertex) == Eve);
                Priority(if seed % 2 == 0 { drawn } else { against_owner })
            };
            let game = ParityGame::new(arena.clone(), arena.vertices().map(priority).collect());
            let passes = passes(&game.unwrap());
            assert!(passes <= 60, "{passes} passes on {family:?} with the seed {seed}");
        }
    }
}

#[test]
fn a_pass_can_be_cancelled_midway() {
    let cancel = Cancel::default();
    let control = Control::default().with_cancel(&cancel).with_progress(move |_| cancel.cancel());
    assert_eq!(mpg_solve::solve_parity_with(&ladder(), &control), Err(Stopped::Cancelled));
}
