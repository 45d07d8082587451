//! Long random sequences of edits, against fresh solves of a plain list that gets the same edits.

use mpg_core::generate::{Family, Recipe};
use mpg_core::testing::{SmallGame, check};
use mpg_core::{
    Cancel, Control, Error, Game, Int, NodeIndex, Player, Rational, Solver, Stopped, Threshold,
};
use mpg_session::{EdgeId, Session};
use mpg_solve::PotentialIteration;
use oorandom::Rand32;

struct Edge {
    id: EdgeId,
    ends: (NodeIndex, NodeIndex),
    weight: Rational,
    time: Rational,
}

/// A session, and what it should hold.
struct Twins {
    session: Session,
    owners: Vec<Player>,
    edges: Vec<Edge>,
    is_timed: bool,
    told: Vec<Player>,
    random: Rand32,
}

impl Twins {
    fn new(game: Game, threshold: Threshold, seed: u64) -> Self {
        let session = Session::new(game.clone(), threshold);
        let edge = |index| Edge {
            id: session.edge_id(index).unwrap(),
            ends: (game.source(index), game.target(index)),
            weight: game.weight(index),
            time: game.time(index),
        };
        Self {
            owners: game.vertices().map(|vertex| game.owner(vertex)).collect(),
            edges: game.graph().edge_indices().map(edge).collect(),
            is_timed: game.times().is_some(),
            told: Vec::new(),
            random: Rand32::new(seed),
            session,
        }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }

    /// Mostly small, so that ties abound.
    fn weight(&mut self) -> Rational {
        let small = Int::from(self.below(9) as i64 - 4);
        match self.below(40) {
            0 => Rational::from(small) / Rational::from(2 + self.below(50) as i64),
            1 => (small << [31, 63, 200][self.below(3)]).into(),
            2..8 => (small * Int::from(300)).into(),
            _ => small.into(),
        }
    }

    fn edit(&mut self) {
        let kind = self.below(16);
        if self.owners.is_empty() || kind == 0 {
            let owner = Player::BOTH[self.below(2)];
            assert_eq!(self.session.add_vertex(owner).unwrap().index(), self.owners.len());
            return self.owners.push(owner);
        }
        let [from, to] = [(); 2].map(|()| NodeIndex::new(self.below(self.owners.len())));
        let (weight, place) = (self.weight(), self.below(self.edges.len().max(1)));
        match kind {
            1..3 => {
                self.owners[from.index()] = self.owners[from.index()].opponent();
                self.session.set_owner(from, self.owners[from.index()]).unwrap();
            }
            _ if self.edges.is_empty() || kind < 8 => {
                let id = self.session.add_edge(from, to, weight.clone()).unwrap();
                self.edges.push(Edge { id, ends: (from, to), weight, time: 1.into() });
            }
            8..11 => self.session.remove_edge(self.edges.swap_remove(place).id).unwrap(),
            11..14 if self.is_timed => {
                let time =
                    Rational::from(self.below(3) as i64) / Rational::from(1 + kind as i64 % 2);
                if self.session.set_time(self.edges[place].id, time.clone()).is_ok() {
                    self.edges[place].time = time;
                }
            }
            _ => {
                self.session.set_weight(self.edges[place].id, weight.clone()).unwrap();
                self.edges[place].weight = weight;
            }
        }
    }

    /// The game from the list alone, with the edges in the session's order.
    fn game(&mut self) -> Game {
        self.edges.sort_by_key(|edge| self.session.edge_index(edge.id).unwrap());
        let mut builder = Game::builder();
        builder.allow_zero_time();
        self.owners.iter().for_each(|&owner| _ = builder.vertex(owner));
        for Edge { ends: (from, to), weight, time, .. } in &self.edges {
            let index = builder.edge(*from, *to, weight.clone());
            if self.is_timed {
                builder.set_time(index, time.clone());
            }
        }
        builder.build().unwrap()
    }

    fn compare(&mut self) {
        let (game, control) = (self.game(), &Control::default());
        let threshold = self.session.threshold();
        let fresh = PotentialIteration::new().solve(&game, threshold, control).unwrap();
        let is_news = |v: &NodeIndex| self.told.get(v.index()) != Some(&fresh.winner(*v));
        let news = Vec::from_iter(game.vertices().filter(is_news));
        assert_eq!(self.session.solve(control).unwrap(), news);
        self.told = fresh.winners().to_vec();

        let solution = self.session.solution(control).unwrap();
        assert!(solution.potential().is_some());
        solution.verify(&game).unwrap();
        assert_eq!(self.session.game().has_zero_time_cycle(), game.has_zero_time_cycle());
        for vertex in game.vertices() {
            assert_eq!(self.session.winner(vertex), Some(fresh.winner(vertex)));
            let choice = solution.strategy().get(vertex).map(|edge| self.edges[edge.index()].id);
            assert_eq!(self.session.choice(vertex), choice);
        }
    }

    fn compare_numbers(&mut self) {
        let (game, control) = (self.game(), &Control::default());
        let values = self.session.values(control).unwrap();
        assert!(values.iter().eq(mpg_solve::values(&game).unwrap().iter()));
        if !self.is_timed {
            let credits = self.session.credits(control).unwrap();
            assert!(credits.iter().eq(mpg_solve::credits(&game).unwrap().iter()));
        }
    }

    fn run(&mut self, batches: usize) {
        for batch in 0..batches {
            (0..[1, 1, 1, 2, 9][self.below(5)]).for_each(|_| self.edit());
            self.compare();
            if batch % 8 == 0 {
                self.compare_numbers();
            }
        }
    }
}

fn threshold(seed: u64) -> Threshold {
    let level = Rational::from([0, 0, 1, -2][(seed / 2 % 4) as usize]) / Rational::from(3);
    if seed % 2 == 0 { Threshold::at_least(level) } else { Threshold::above(level) }
}

#[test]
fn small_games_follow_their_edits() {
    check(200, |(small, seed): (SmallGame, u64)| {
        Twins::new(small.game(), threshold(seed), seed).run(40);
    });
}

#[test]
fn ratio_games_follow_their_edits() {
    check(150, |(small, seed, stands_still): (SmallGame, u64, bool)| {
        let game = if stands_still { small.zero_time_game(true) } else { small.timed_game() };
        Twins::new(game, threshold(seed), seed).run(30);
    });
}

#[test]
fn every_family_follows_its_edits() {
    for (seed, &family) in (0..).zip(Family::ALL) {
        let game = Recipe::new(family, 60).with_largest_weight(20).generate().unwrap();
        Twins::new(game, threshold(seed), seed).run(120);
    }
}

#[test]
fn a_session_goes_on_after_a_stop() {
    let game = Recipe::new(Family::ALL[0], 300).generate().unwrap();
    let (mut twins, cancel) = (Twins::new(game, Threshold::default(), 1), Cancel::default());
    cancel.cancel();
    for _ in 0..50 {
        twins.edit();
        let stopped = twins.session.solve(&Control::default().with_cancel(&cancel));
        assert!(matches!(stopped, Err(Error::Stopped(Stopped::Cancelled))));
        assert_eq!(twins.session.winner(NodeIndex::new(0)), None);
        // This one runs out in the middle of a repair, when that comes to solve a window.
        if twins.session.solution(&Control::default().with_memory_budget(0)).is_err() {
            twins.edit();
        }
        twins.compare();
    }
}
