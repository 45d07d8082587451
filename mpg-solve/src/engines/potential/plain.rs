//! Potential iteration as Cadilhac, Casares and Ohlmann state it, with no tuning at all.
//!
//! Read this first. It is also the oracle of the tuned code: the tests at the end show that both
//! give the same lifts and the same winners. In the tuned iteration the players
//! take turns as the collector (`collectors.rs`), and so that this is sound for ties, the weights are
//! changed to allow none (`units.rs`).

use mpg_core::{Game, Int, NodeIndex, Player};

/// A game in the middle of the iteration.
struct Position<'g> {
    game: &'g Game,
    potential: Vec<Int>,
    /// `None` for a vertex that is still in play.
    winners: Vec<Option<Player>>,
}

impl Position<'_> {
    fn in_play(&self) -> impl Iterator<Item = NodeIndex> {
        self.game.vertices().filter(|vertex| self.winners[vertex.index()].is_none())
    }

    /// The edges from `vertex` that stay in play: each target, and what the reduced weight is worth
    /// to `player`.
    fn options(&self, player: Player, vertex: NodeIndex) -> Vec<(usize, Int)> {
        let option = |edge| {
            let (from, to) = (vertex.index(), self.game.target(edge).index());
            let reduced = &self.game.graph()[edge] + &self.potential[from] - &self.potential[to];
            self.winners[to].is_none().then(|| (to, player.gain(reduced)))
        };
        self.game.moves(vertex).filter_map(option).collect()
    }

    /// One round. The *lift* of a vertex is the sum that `collector` can gather from there before
    /// the first edge that is worth less than zero. It is `None` where no such edge can be forced.
    ///
    /// Lifts are settled one at a time, and each step is right for a reason of its own:
    ///
    /// 1. Where the spoiler can take a bad edge, or the collector has only bad ones, it is zero.
    /// 2. Where all of the collector's good edges lead to settled vertices, it is the best of them.
    /// 3. If step 2 applies nowhere, the collector can always move to an unsettled vertex. So the
    ///    only way to a bad edge is by a spoiler's edge to a settled vertex, and all edges before
    ///    that are worth zero or more. As in Dijkstra's algorithm, nothing undercuts the cheapest
    ///    of those ways out, which settles its source.
    /// 4. If there is none, the collector can stay among the unsettled vertices for ever.
    fn lifts(&self, collector: Player) -> Vec<Option<Int>> {
        let collects = |vertex: &NodeIndex| self.game.owner(*vertex) == collector;
        let good = |vertex| {
            self.options(collector, vertex).into_iter().filter(|(_, worth)| !worth.is_negative())
        };
        let mut lifts = vec![None; self.game.vertex_count()];
        for vertex in self.in_play() {
            let needed = if collects(&vertex) { 1 } else { self.options(collector, vertex).len() };
            if good(vertex).count() < needed {
                lifts[vertex.index()] = Some(Int::ZERO);
            }
        }
        loop {
            let unsettled = || self.in_play().filter(|vertex| lifts[vertex.index()].is_none());
            let sums = |vertex| good(vertex).map(|(to, worth)| Some(worth + lifts[to].as_ref()?));
            let cornered = unsettled().filter(collects).find_map(|vertex| {
                let all: Vec<Int> = sums(vertex).collect::<Option<_>>()?;
                Some((all.into_iter().max()?, vertex))
            });
            let ways_out = unsettled()
                .filter(|vertex| !collects(vertex))
                .flat_map(|vertex| sums(vertex).flatten().map(move |sum| (sum, vertex)));
            let Some((lift, vertex)) = cornered.or(ways_out.min()) else { return lifts };
            lifts[vertex.index()] = Some(lift);
        }
    }

    /// Gives `player` every vertex from which they can force one of theirs, or a dead end of the
    /// opponent's.
    fn attract(&mut self, player: Player) {
        let falls = |position: &Self, vertex| {
            let game = position.game;
            let mut won = game.moves(vertex).map(|e| position.winners[game.target(e).index()]);
            if game.owner(vertex) == player {
                won.any(|winner| winner == Some(player))
            } else {
                won.all(|winner| winner == Some(player))
            }
        };
        while let Some(vertex) = { self.in_play().find(|&vertex| falls(self, vertex)) } {
            self.winners[vertex.index()] = Some(player);
        }
    }
}

/// Who wins each vertex at the threshold zero, if ties go to `collector`.
///
/// A change of potential changes the weight of no cycle, so each round looks at the same game.
/// Where a lift is `None`, the collector can keep to edges worth zero or more, and wins. When all
/// lifts are zero, the spoiler can again and again force a bad edge with no good one before it, so
/// every cycle is the spoiler's.
///
/// One of the two must happen. A round leaves each vertex of step 2 or 3 with a best edge worth zero
/// or more, so step 1 only ever applies to vertices that have never moved. After a round, each other
/// vertex has a tight simple path to one of those, which fixes its potential. There are finitely
/// many ways to choose such paths, whatever the potential was at first. And none comes twice, since
/// the potential moves only one way.
fn winners(game: &Game, collector: Player) -> Vec<Player> {
    let count = game.vertex_count();
    let mut position =
        Position { game, potential: vec![Int::ZERO; count], winners: vec![None; count] };
    position.attract(collector.opponent());
    loop {
        position.attract(collector);
        let lifts = position.lifts(collector);
        if position.in_play().all(|vertex| lifts[vertex.index()] == Some(Int::ZERO)) {
            return position
                .winners
                .iter()
                .map(|won| won.unwrap_or(collector.opponent()))
                .collect();
        }
        for vertex in position.in_play().map(NodeIndex::index).collect::<Vec<_>>() {
            match &lifts[vertex] {
                Some(lift) => position.potential[vertex] -= &collector.gain(lift.clone()),
                None => position.winners[vertex] = Some(collector),
            }
        }
    }
}

mod tests {
    use mpg_core::generate::{Family, Recipe};
    use mpg_core::testing::{self, SmallGame};
    use mpg_core::{Control, Solver, Stage, Threshold};

    use super::*;
    use crate::PotentialIteration;
    use crate::engines::potential::{board::Board, round::Round, rules::Rules};
    use crate::graph::{Arena, Vertex};

    /// Games with room for long chains of reports, and for a heap that matters.
    fn larger_games() -> impl Iterator<Item = Game> {
        let families = [Family::Sparse, Family::Ties, Family::Torus, Family::Dense];
        let recipe = move |seed: usize| Recipe::new(families[seed % 4], 20 + seed / 4);
        (0..120).map(move |seed| recipe(seed).with_seed(seed as u64).generate().unwrap())
    }

    /// Plays rounds for the `collectors` in turn, in both ways.
    fn assert_same_lifts(game: &Game, collectors: impl IntoIterator<Item = Player>) {
        let (arena, control, count) = (Arena::new(game), Control::default(), game.vertex_count());
        let all: Vec<Vertex> = arena.vertices().collect();
        let mut board = Board::new(&arena, arena.column(Int::clone), vec![Int::ZERO; count]);
        let (mut round, mut meter) = (Round::new(count), control.meter(Stage::Solving));
        for collector in collectors {
            let before =
                Position { game, potential: board.potential.clone(), winners: vec![None; count] };
            let rules = Rules { collector, floored: false };
            let unreached = round.play(&mut board, &all, rules, &mut meter).unwrap().unreached;
            let lift = |&vertex: &Vertex| {
                let moved = &before.potential[vertex as usize] - &board.potential[vertex as usize];
                (!unreached.contains(&vertex)).then(|| collector.gain(moved))
            };
            assert_eq!(all.iter().map(lift).collect::<Vec<_>>(), before.lifts(collector));
        }
    }

    #[test]
    fn the_tuned_round_gives_the_same_lifts() {
        testing::check(3000, |(small, turns): (SmallGame, Vec<bool>)| {
            let game = small.game();
            if !game.vertices().any(|vertex| game.is_dead_end(vertex)) {
                assert_same_lifts(&game, turns.iter().map(|&turn| Player::BOTH[usize::from(turn)]));
            }
        });
        for game in larger_games() {
            assert_same_lifts(&game, [0, 1, 0, 0, 1, 1].map(|turn| Player::BOTH[turn]));
        }
    }

    #[test]
    fn the_plain_iteration_finds_the_winners_of_enumeration() {
        testing::check(2000, |small: SmallGame| {
            let game = small.game();
            for threshold in [Threshold::at_least(0), Threshold::above(0)] {
                let values = testing::values(&game);
                let expected: Vec<_> = values.iter().map(|value| threshold.winner(value)).collect();
                assert_eq!(winners(&game, threshold.tie_winner()), expected);
            }
        });
    }

    #[test]
    fn the_tuned_iteration_finds_the_same_winners() {
        for game in larger_games() {
            for threshold in [Threshold::at_least(0), Threshold::above(0)] {
                let tuned = PotentialIteration::new().solve(&game, &threshold, &Control::default());
                assert_eq!(tuned.unwrap().winners(), winners(&game, threshold.tie_winner()));
            }
        }
    }
}
