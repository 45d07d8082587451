//! A refusal names the vertex, edge or cycle at fault.

use mpg_core::Player::{Adam, Eve};
use mpg_core::{Credits, Solution, Strategy, Threshold, Value, Values};
use mpg_core::{EdgeIndex, Fault, Game, Int, ParityGame, Player, Priority, Refusal};

/// `home` is Eve's and `away` is Adam's.
fn game() -> Game {
    let mut game = Game::builder();
    let (home, away) = (game.vertex(Eve), game.vertex(Adam));
    game.set_id(home, "home");
    game.set_id(away, "away\u{1b}");
    game.edge(home, away, -2);
    game.edge(away, home, 2);
    game.edge(home, home, -1);
    game.build().unwrap()
}

fn claim(threshold: Threshold, winners: &[Player], moves: &[Option<usize>]) -> Solution {
    let strategy: Strategy = moves.iter().map(|edge| edge.map(EdgeIndex::new)).collect();
    Solution::new(threshold, winners.to_vec(), strategy)
}

fn refusal(winners: &[Player], moves: &[Option<usize>]) -> Refusal {
    claim(Threshold::default(), winners, moves).verify(&game()).unwrap_err()
}

#[test]
fn a_missing_move_names_its_vertex() {
    let refusal = refusal(&[Eve, Eve], &[]);
    assert_eq!(*refusal.fault(), Fault::Vertex(0.into()));
    assert_eq!(refusal.to_string(), "vertex home has no move in Eve's strategy");
}

#[test]
fn a_move_from_elsewhere_names_its_vertex() {
    for foreign in [1, 99] {
        assert_eq!(*refusal(&[Eve, Eve], &[Some(foreign)]).fault(), Fault::Vertex(0.into()));
    }
}

#[test]
fn a_way_out_of_a_region_names_its_edge_in_harmless_text() {
    let refusal = refusal(&[Adam, Eve], &[]);
    assert_eq!(*refusal.fault(), Fault::Edge(1.into()));
    assert_eq!(refusal.to_string(), r"the edge away\u{1b} -> home takes Adam out of Eve's region");
}

#[test]
fn a_losing_cycle_is_named() {
    assert_eq!(*refusal(&[Eve, Eve], &[Some(2)]).fault(), Fault::Cycle(vec![2.into()]));
}

#[test]
fn a_claim_of_another_size_is_refused() {
    assert_eq!(*refusal(&[Eve], &[Some(0)]).fault(), Fault::Shape);
}

#[test]
fn a_tie_is_good_for_one_player_only() {
    let potential = Some(vec![Int::from(2), Int::ZERO]);
    for potential in [None, potential] {
        let verify = |threshold, winner| {
            let claim = claim(threshold, &[winner; 2], &[Some(0), Some(1)]);
            claim.with_potential(potential.clone()).verify(&game())
        };
        assert_eq!(verify(Threshold::at_least(0), Eve), Ok(()));
        assert_eq!(verify(Threshold::above(0), Adam), Ok(()));
        let tie = Fault::Cycle(vec![0.into(), 1.into()]);
        assert_eq!(*verify(Threshold::at_least(0), Adam).unwrap_err().fault(), tie);
        assert_eq!(*verify(Threshold::above(0), Eve).unwrap_err().fault(), tie);
    }
}

#[test]
fn a_parity_refusal_names_the_cycle_and_its_priority() {
    let game = ParityGame::new(game(), vec![Priority(5), Priority(8)]).unwrap();
    assert_eq!(game.verify(&claim(Threshold::default(), &[Eve; 2], &[Some(0)])), Ok(()));
    let refusal = game.verify(&claim(Threshold::default(), &[Eve; 2], &[Some(2)])).unwrap_err();
    let expected = "Eve's strategy allows the cycle home -> home, whose highest priority is 5";
    assert_eq!(refusal.to_string(), expected);
}

#[test]
fn numbers_of_another_size_or_threshold_are_refused() {
    let won = |threshold, count| claim(threshold, &vec![Eve; count], &[Some(0)]);
    let credits = |solution, count| Credits::new(&game(), solution, vec![Int::ONE; count]);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let verdicts = [
        won(Threshold::default(), 2).with_potential(Some(vec![Int::ZERO])).verify(&game()),
        credits(won(Threshold::default(), 2), 1).verify(&game()),
        pool.install(|| credits(won(Threshold::default(), 1), 2).verify(&game())),
        credits(won(Threshold::above(0), 2), 2).verify(&game()),
        Values::new([&Value::Infinity], Strategy::default()).verify(&game()),
    ];
    for verdict in verdicts {
        assert_eq!(*verdict.unwrap_err().fault(), Fault::Shape);
    }
}

#[test]
fn a_credit_does_not_excuse_a_way_out_of_the_region() {
    let mut game = Game::builder();
    let [start, stuck] = [Eve; 2].map(|owner| game.vertex(owner));
    let edge = game.edge(start, stuck, 0);
    let game = game.build().unwrap();
    let solution = claim(Threshold::default(), &[Eve, Adam], &[Some(0)]);
    let refusal = Credits::new(&game, solution, vec![Int::ZERO; 2]).verify(&game).unwrap_err();
    assert_eq!(*refusal.fault(), Fault::Edge(edge));
}

#[test]
fn a_bad_cycle_is_found_through_a_component_of_lower_priorities() {
    let mut arena = Game::builder();
    let [a, b, c, d, entry] = [Adam; 5].map(|owner| arena.vertex(owner));
    let cycle = [(d, a), (a, b), (b, c), (c, d)].map(|(from, to)| arena.edge(from, to, 0));
    arena.edges([(b, a, 0), (entry, a, 0)]);
    let game = ParityGame::new(arena.build().unwrap(), [0, 0, 1, 3, 5].map(Priority).into());
    let refusal = game.unwrap().verify(&claim(Threshold::default(), &[Eve; 5], &[])).unwrap_err();
    assert_eq!(*refusal.fault(), Fault::Cycle(cycle.into()));
}
