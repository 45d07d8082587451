//! How little is explored of games without end.

use std::convert::Infallible;

use mpg_core::{Control, Int, Player, Rational, Threshold};

const RING: u32 = 200;

/// A place on the ring, and the way from there into its tree.
type State = (u32, Vec<u8>);

/// A ring that `winner` wins by the gains `lap`. From each of its states a move with the gain `bait` leads into an endless
/// tree, in which each move has the gain `loss` of the way to it.
#[derive(Clone, Copy, Debug)]
struct Ring {
    lap: fn(u32) -> i64,
    bait: i64,
    loss: fn(&[u8]) -> i64,
}

impl Ring {
    fn states_met(self, winner: Player, tree_owner: Player, arity: u8, bait_first: bool) -> usize {
        let sign = if winner == Player::Eve { 1 } else { -1 };
        let moves = |(place, way): &State| {
            let deeper = |turn, gain| ((), sign * gain, (*place, [&way[..], &[turn]].concat()));
            let mut moves = if way.is_empty() {
                let on = ((), sign * (self.lap)(*place), ((place + 1) % RING, Vec::new()));
                vec![on, deeper(0, self.bait)]
            } else {
                (0..arity).map(|turn| deeper(turn, (self.loss)(way))).collect()
            };
            moves.rotate_left(usize::from(bait_first));
            Ok::<_, Infallible>(moves)
        };
        let owner = |(_, way): &State| if way.is_empty() { winner } else { tree_owner };
        let threshold = if sign > 0 { Threshold::at_least(0) } else { Threshold::above(0) };
        let control = Control::default().with_max_states(40_000);
        let decision =
            mpg_explore::decide((0, Vec::new()), owner, moves, &threshold, &control).unwrap();
        assert_eq!(decision.winner(), Some(winner), "{self:?}, {tree_owner}, {arity}");
        decision.model().game().vertex_count()
    }
}

fn scattered(place: u32) -> i64 {
    (place.wrapping_mul(0x9E37_79B9).rotate_left(13).wrapping_mul(0x85EB_CA6B) >> 16).into()
}

fn uneven(way: &[u8]) -> i64 {
    -1 - scattered(way.iter().fold(1, |code, &turn| code.wrapping_mul(3) ^ u32::from(turn)))
}

#[test]
fn a_ring_is_found_among_endless_trees() {
    let rings = [
        Ring { lap: |_| 0, bait: 0, loss: |_| -1 },
        Ring { lap: |_| 0, bait: -1, loss: |_| -1 },
        Ring { lap: |place| [3, -2, 2, -2, -1, 3, 1][place as usize % 7], bait: -1, loss: |_| -1 },
        Ring { lap: |_| 1, bait: -1, loss: |_| -1 },
        Ring { lap: |_| 1, bait: 50, loss: |_| -1 },
        Ring { lap: |place| if place % 2 == 0 { -100 } else { 100 }, bait: 0, loss: |_| -1 },
        Ring { lap: |place| if place + 1 < RING { -1 } else { 200 }, bait: -2, loss: |_| -2 },
        Ring { lap: |place| if place < 20 { -2 } else { 1 }, bait: -1, loss: |_| -1 },
        Ring { lap: |place| if place < 100 { -3 } else { 4 }, bait: -1, loss: |_| -1 },
        Ring { lap: |place| scattered(place) % 9 - 3, bait: -1, loss: |_| -1 },
        Ring { lap: |place| scattered(place) % 23 - 9, bait: -1, loss: |_| -1 },
        Ring { lap: |place| scattered(place) % 3, bait: -5, loss: uneven },
        Ring { lap: |place| if place % 2 == 0 { -100 } else { 100 }, bait: 0, loss: uneven },
    ];
    for (ring, winner) in rings.into_iter().flat_map(|ring| Player::BOTH.map(|p| (ring, p))) {
        let trees =
            [(winner, 2, true), (winner, 3, false), (winner.opponent(), 2, winner == Player::Eve)];
        for (tree_owner, arity, bait_first) in trees {
            let states = ring.states_met(winner, tree_owner, arity, bait_first);
            assert!(states < 20_000, "{states} for {ring:?}, {winner}, {tree_owner}, {arity}");
        }
    }
}

#[test]
fn what_lies_behind_a_decided_state_is_left_alone() {
    // Adam may enter a tree at each state of a corridor, but Eve wins at its root by staying there.
    let moves = |(place, way): &State| {
        let deeper = |turn| ((), 0, (*place, [&way[..], &[turn]].concat()));
        Ok::<_, Infallible>(match way.len() {
            0 => vec![((), 0, ((place + 1) % RING, Vec::new())), deeper(0)],
            1 => vec![deeper(0), deeper(1), ((), 0, (*place, way.clone()))],
            _ => vec![deeper(0), deeper(1)],
        })
    };
    let owner = |(_, way): &State| if way.is_empty() { Player::Adam } else { Player::Eve };
    let control = Control::default().with_max_states(20_000);
    let decision =
        mpg_explore::decide((0, Vec::new()), owner, moves, &Threshold::default(), &control);
    assert_eq!(decision.unwrap().winner(), Some(Player::Eve));
}

#[test]
fn the_guides_see_small_differences_of_any_weights() {
    let tiny = Rational::new(1, Int::ONE << 200);
    for (level, step) in [(Rational::ZERO, tiny), (Rational::from(1_i64 << 60), Rational::from(1))]
    {
        let moves = |(place, way): &State| {
            let deeper = |turn| ((), &level - &step, (*place, [&way[..], &[turn]].concat()));
            let on = ((), &level + &step, ((place + 1) % RING, Vec::new()));
            Ok::<_, Infallible>([deeper(0), if way.is_empty() { on } else { deeper(1) }])
        };
        let (threshold, control) =
            (Threshold::at_least(level.clone()), Control::default().with_max_states(20_000));
        let decision =
            mpg_explore::decide((0, Vec::new()), |_| Player::Eve, moves, &threshold, &control);
        assert_eq!(decision.unwrap().winner(), Some(Player::Eve));
    }
}

#[test]
fn a_proof_is_found_in_a_game_that_is_no_longer_small() {
    // The winner must turn back at the end of a long corridor, in which the loser may take one step or two.
    const END: u32 = 20_000;
    for (winner, weight) in [(Player::Eve, 0), (Player::Adam, -1)] {
        let moves = |&place: &u32| {
            let other = if place < END { place + 2 } else { 0 };
            Ok::<_, Infallible>([((), weight, place + 1), ((), weight, other)])
        };
        let owner = |&place: &u32| if place < END { winner.opponent() } else { winner };
        let control = Control::default().with_max_states(1_000_000);
        let decision =
            mpg_explore::decide(0, owner, moves, &Threshold::default(), &control).unwrap();
        assert_eq!(decision.winner(), Some(winner));
        assert!(decision.model().game().vertex_count() <= 4 * (END as usize + 3));
    }
}
