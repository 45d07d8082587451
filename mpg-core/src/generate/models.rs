//! The families that model a system: each vertex is a state, and each weight a gain or a cost.
//!
//! Where the players take turns, state `s` is vertex `2s` when Eve moves and `2s + 1` when Adam does.

use super::board::Board;
use super::dice::Dice;
use super::{Family, Recipe};
use crate::{GameBuilder, NodeIndex, Player};

/// A vertex's owner, and the target and weight of each of its edges.
type Position = (Player, Vec<(usize, i64)>);

/// A system, cut off at some number of vertices.
pub(super) struct Model {
    size: usize,
    position: Box<dyn Fn(usize) -> Position>,
}

impl Model {
    /// The largest model that fits the vertices of `recipe`, if its family is a model.
    pub(super) fn of(recipe: &Recipe) -> Option<Self> {
        let count = recipe.vertices;
        Some(match recipe.family {
            Family::History => history(count),
            Family::Stock => stock(count / 2),
            Family::Pursuit => pursuit((count / 2).isqrt(), Dice::new(recipe.seed)),
            Family::Queue => queue(count / 2),
            Family::Tandem => tandem(count / 2),
            Family::Rise => rise(count),
            Family::Slope => slope(count),
            _ => return None,
        })
    }

    fn new(size: usize, position: impl Fn(usize) -> Position + 'static) -> Self {
        Self { size, position: Box::new(position) }
    }

    /// The players take turns on `states`, and `moves` gives the states that one can go to.
    fn in_turns(
        states: usize,
        moves: impl Fn(Player, usize) -> Vec<(usize, i64)> + 'static,
    ) -> Self {
        Self::new(2 * states, move |vertex| {
            let (player, next_turn) = (Player::BOTH[vertex % 2], 1 - vertex % 2);
            let edge = |(state, weight)| (2 * state + next_turn, weight);
            (player, moves(player, vertex / 2).into_iter().map(edge).collect())
        })
    }

    /// Adds the vertices and edges of `recipe` to an empty `game`.
    pub(super) fn fill(&self, game: &mut GameBuilder, recipe: &Recipe) {
        let positions = || (0..recipe.vertices).map(|vertex| self.position_or_start(vertex));
        let mut own_largest = 1;
        for (owner, edges) in positions() {
            game.vertex(owner);
            own_largest = edges.iter().map(|(_, weight)| weight.abs()).fold(own_largest, i64::max);
        }
        let scaled = |weight: i64| match &recipe.largest {
            Some(largest) => (largest * weight).div_euclid(&own_largest.into()),
            None => weight.into(),
        };
        for (vertex, (_, edges)) in positions().enumerate() {
            for (target, weight) in edges {
                game.edge(NodeIndex::new(vertex), NodeIndex::new(target), scaled(weight));
            }
        }
    }

    /// A vertex that the model has no use for leads into it.
    fn position_or_start(&self, vertex: usize) -> Position {
        if vertex < self.size {
            return (self.position)(vertex);
        }
        (Player::Eve, vec![(vertex.checked_rem(self.size).unwrap_or(0), 0)])
    }
}

/// A move shifts one bit in and the oldest out. Eve gains if they are equal, and loses if not.
fn history(count: usize) -> Model {
    /// The parity of these moves, two in every three, says whose turn it is.
    const TURN_BITS: usize = 0x6db6_db6d;
    Model::new(count, move |moves| {
        let shift_in = |newest: usize| {
            let (oldest, kept) = ((2 * moves + newest) / count, (2 * moves + newest) % count);
            (kept, if newest == oldest { 4 } else { -3 } + (moves % 5) as i64 - 2)
        };
        (Player::BOTH[(moves & TURN_BITS).count_ones() as usize % 2], [0, 1].map(shift_in).into())
    })
}

/// The row and the column are the amounts in store. Eve orders, and Adam buys what there is.
fn stock(states: usize) -> Model {
    const ORDERS: [(usize, usize); 4] = [(0, 0), (13, 0), (0, 19), (13, 19)];
    const DEMANDS: [(usize, usize); 4] = [(4, 1), (2, 2), (0, 4), (3, 3)];
    const DELIVERY: i64 = 150;
    const RENT: i64 = 60;
    let store = Board::new(states);
    Model::in_turns(states, move |player, state| {
        let (a, b) = store.row_and_column(state);
        let order = |(more_a, more_b): (usize, usize)| {
            let goods = (4 * more_a + 6 * more_b) as i64;
            (store.clamp(a + more_a, b + more_b), -goods - DELIVERY * goods.signum())
        };
        let sell = |(want_a, want_b): (usize, usize)| {
            let (sold_a, sold_b) = (want_a.min(a), want_b.min(b));
            let (takings, upkeep) = ((45 * sold_a + 50 * sold_b) as i64, (a + b) as i64 / 12);
            (store.clamp(a - sold_a, b - sold_b), takings - upkeep - RENT)
        };
        if player == Player::Eve { ORDERS.map(order) } else { DEMANDS.map(sell) }.into()
    })
}

/// A state is a cell for each player. Eve earns her lead over Adam, and what her cell yields.
fn pursuit(cells: usize, mut dice: Dice) -> Model {
    const SAFE_DISTANCE: i64 = 4;
    let board = Board::new(cells);
    let yields: Vec<i64> = (0..cells).map(|_| dice.below(13) as i64 - 6).collect();
    Model::in_turns(cells * cells, move |player, state| {
        let (eve, adam) = (state / cells, state % cells);
        let lead = |cell| board.distance(cell, adam) as i64 - SAFE_DISTANCE;
        let flee = |cell| (cell * cells + adam, lead(cell) + yields[cell]);
        match player {
            Player::Eve => board.neighbours(eve).into_iter().map(flee).collect(),
            Player::Adam => board.neighbours(adam).iter().map(|to| (eve * cells + to, 0)).collect(),
        }
    })
}

/// A state is the number of waiting jobs. Eve admits up to one for a fee, and pays for those that
/// wait and for the servers that Adam opens, up to three. Her grant covers a half-full queue.
fn queue(states: usize) -> Model {
    const FEE: i64 = 800;
    const WAGE: i64 = 250;
    Model::in_turns(states, move |player, jobs| {
        let balance = (states as i64 / 2 - jobs as i64) / 8;
        let admit = |count: usize| {
            let admitted = count.min(states - 1 - jobs);
            (jobs + admitted, balance + FEE * admitted as i64)
        };
        let serve = |count: usize| (jobs.saturating_sub(count), -WAGE * count as i64);
        if player == Player::Eve { [0, 1].map(admit).into() } else { [0, 1, 3].map(serve).into() }
    })
}

/// The row and the column are the jobs at two stations. Eve works at one, and is paid for the jobs
/// that leave the second. Adam sends a job to the first, or pays more to send none.
fn tandem(states: usize) -> Model {
    const BATCH: usize = 2;
    const PRICE: i64 = 240;
    let queues = Board::new(states);
    Model::in_turns(states, move |player, state| {
        let (first, second) = queues.row_and_column(state);
        if player == Player::Adam {
            return vec![(queues.clamp(first + 1, second), 30), (state, 75)];
        }
        let (passed, done) = (first.min(BATCH), second.min(BATCH));
        let delay = (first + 3 * second) as i64;
        vec![
            (queues.clamp(first - passed, second + passed), -delay),
            (queues.clamp(first, second - done), PRICE * done as i64 - delay),
        ]
    })
}

/// Eve stays, or moves on to a better place.
fn rise(count: usize) -> Model {
    Model::new(count, move |place| {
        let onwards = (place + 1 < count).then_some((place + 1, -1));
        let stay = (place, place as i64 - count as i64 / 2);
        (Player::Eve, [stay].into_iter().chain(onwards).collect())
    })
}

/// Eve stays, or moves either way for more than any stay costs. Only the last few places pay.
fn slope(count: usize) -> Model {
    Model::new(count, move |place| {
        let sides = [place.checked_sub(1), Some(place + 1).filter(|&next| next < count)];
        let moves = sides.into_iter().flatten().map(|next| (next, -2 * count as i64));
        (Player::Eve, moves.chain([(place, 5 - (count - place) as i64)]).collect())
    })
}
