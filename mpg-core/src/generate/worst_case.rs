//! Games that are built to slow down one algorithm.
//!
//! A family has members of some sizes only. Each function gives the largest one with at most
//! `vertices` vertices, or the smallest of all. `control` may refuse the memory.
//!
//! ```
//! use mpg_core::{Control, generate::worst_case};
//!
//! let game = worst_case::ladder(25, &Control::default())?;
//! assert_eq!(game.vertex_count(), 24);
//! # Ok::<(), mpg_core::Stopped>(())
//! ```

use crate::{
    BuildError, Control, Game, GameBuilder, Int, NodeIndex, ParityGame, Player, Priority, Stopped,
};

/// A game on which the iteration of Zwick and Paterson (1996) needs the Θ(n³·W) steps that it takes.
///
/// It has 3k + 1 vertices, all Eve's. At the initial one she picks a cycle of mean 1/k, or k edges of
/// the weight W = |`largest`| and then a cycle of mean 1/(k + 1). The second is the worse, but it
/// gives the greater total in every play of up to about k³·W steps.
pub fn two_cycles(vertices: usize, largest: &Int, control: &Control) -> Result<Game, Stopped> {
    let k = (vertices.saturating_sub(1) / 3).max(1);
    afford(Int::from(k) * 3 + 2, largest.bits(), control)?;
    let mut game = Game::builder();
    let start = game.vertex(Player::Eve);
    game.set_initial(start);
    let [better, worse] = [k, k + 1].map(|length| {
        let cycle: Vec<_> = (0..length).map(|_| game.vertex(Player::Eve)).collect();
        for (step, &vertex) in cycle.iter().enumerate() {
            game.edge(vertex, cycle[(step + 1) % length], u8::from(step == 0));
        }
        cycle[0]
    });
    game.edge(start, better, 0);
    let bait = (1..k).fold(start, |last, _| {
        let next = game.vertex(Player::Eve);
        game.edge(last, next, largest.abs());
        next
    });
    game.edge(bait, worse, largest.abs());
    game.build().map_err(unsuited)
}

/// The ladder of Dorfman, Kaplan and Zwick (*A faster deterministic exponential time algorithm for
/// energy games and mean payoff games*, ICALP 2019, figure 5).
///
/// It has 2k + 2 vertices and weights up to 3·2^k, and Eve wins everywhere. Their algorithm takes
/// 3·(2^k − 1) rounds on it, and that of Gurvich, Karzanov and Khachiyan a few more.
pub fn ladder(vertices: usize, control: &Control) -> Result<Game, Stopped> {
    let k = (vertices / 2).saturating_sub(1).max(1);
    afford(Int::from(k) * 5 + 3, k, control)?;
    let mut game = Game::builder();
    let rungs: Vec<_> = (0..=k).map(|_| Player::BOTH.map(|owner| game.vertex(owner))).collect();
    let span = |rung: usize| Int::from(3) << rung;
    let [first_x, first_y] = rungs[0];
    for rung in 0..k {
        let ([x, y], [next_x, next_y]) = (rungs[rung], rungs[rung + 1]);
        let toll = span(rung) - 2;
        game.edge(x, next_x, 0);
        game.edge(x, next_y, -&toll);
        game.edge(y, next_y, 0);
        game.edge(y, next_x, toll);
        match rung {
            0 => game.edge(y, first_x, 0),
            _ => game.edge(y, first_y, span(rung - 1) - 1),
        };
    }
    let [v, w] = rungs[k];
    game.edge(v, v, -1);
    game.edge(v, w, -(span(k) - 3));
    game.edge(w, w, 1);
    game.build().map_err(unsuited)
}

/// The two counters of van Dijk ([*A parity game tale of two
/// counters*](https://doi.org/10.4204/EPTCS.305.8), 2019).
///
/// Each player has a binary counter of k bits, and wins all of it. That makes 3k² + 5k vertices.
/// Tangle learning, priority promotion and Zielonka's algorithm count through Ω(2^k) states.
pub fn two_counters(vertices: usize, control: &Control) -> Result<ParityGame, Stopped> {
    // The root of 3k² + 5k = n.
    let k = (((12 * vertices as u128 + 25).isqrt() - 5) / 6).max(1) as usize;
    afford(Int::from(k) * Int::from(7 * k + 4), 0, control)?;
    let mut counters = Counters::default();
    let mut bits = [Vec::new(), Vec::new()];
    for rank in 0..k {
        for player in Player::BOTH {
            bits[player as usize].push(counters.bit(player, rank, k));
        }
    }
    for player in Player::BOTH {
        counters.wire(player, &bits[player as usize], &bits[player.opponent() as usize]);
    }
    let arena = counters.arena.build().map_err(unsuited)?;
    ParityGame::new(arena, counters.priorities).map_err(unsuited)
}

#[derive(Default)]
struct Counters {
    arena: GameBuilder,
    priorities: Vec<Priority>,
}

/// A play enters a bit at `low`, whose priority is bad for the bit's player. At `tangle` the opponent
/// may leave by `high`, whose priority is good, or go round a loop that is good too.
struct Bit {
    low: NodeIndex,
    tangle: NodeIndex,
    high: NodeIndex,
}

impl Counters {
    fn vertex(&mut self, owner: Player, priority: usize) -> NodeIndex {
        self.priorities.push(Priority(priority as u64));
        self.arena.vertex(owner)
    }

    fn edges(&mut self, source: NodeIndex, targets: impl IntoIterator<Item = NodeIndex>) {
        targets.into_iter().for_each(|target| _ = self.arena.edge(source, target, 0));
    }

    /// The bit of `player` that has `rank` of the `width` bits below it.
    fn bit(&mut self, player: Player, rank: usize, width: usize) -> Bit {
        let parity = usize::from(player == Player::Adam);
        Bit {
            low: self.vertex(player.opponent(), 3 + 2 * rank + parity),
            tangle: self.vertex(player.opponent(), 2 - parity),
            high: self.vertex(player, 4 + 2 * (width + rank) + parity),
        }
    }

    /// Adds the edges and the loops of `player`'s counter. Bits come lowest first.
    fn wire(&mut self, player: Player, own: &[Bit], other: &[Bit]) {
        let parity = usize::from(player == Player::Adam);
        for (rank, bit) in own.iter().enumerate() {
            self.edges(bit.low, [bit.tangle]);
            self.edges(bit.tangle, [bit.high]);
            self.edges(bit.high, [own[(rank + 1) % own.len()].low]);

            // The loop, from its end. There the other counter's lower bits distract the player,
            // and Adam is distracted by the equal one too.
            let mut next = self.vertex(player, 1 - parity);
            self.edges(next, [bit.tangle]);
            self.edges(next, other[..rank + parity].iter().map(|lower| lower.low));
            // For each higher bit, the player picks the counter into which the opponent may escape.
            for higher in rank + 1..own.len() {
                let selector = self.vertex(player, 1 - parity);
                for counter in [own, other] {
                    let exit = self.vertex(player.opponent(), 1 - parity);
                    self.edges(selector, [exit]);
                    self.edges(exit, [next, counter[higher].low]);
                }
                next = selector;
            }
            self.edges(bit.tangle, [next]);
        }
    }
}

/// Fails unless a game can have so many `edges` with weights of so many `bits`.
fn afford(edges: Int, bits: usize, control: &Control) -> Result<(), Stopped> {
    control.afford_blowup("the game", &edges * Int::from(48 + bits / 8))?;
    if edges > Int::from(Game::MAX_SIZE) { Err(unsuited(BuildError::TooLarge)) } else { Ok(()) }
}

fn unsuited(error: BuildError) -> Stopped {
    Stopped::Unsuited(error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sizes(vertices: usize, control: &Control) -> [Result<usize, Stopped>; 3] {
        [
            two_cycles(vertices, &Int::ONE, control).map(|game| game.vertex_count()),
            ladder(vertices, control).map(|game| game.vertex_count()),
            two_counters(vertices, control).map(|game| game.arena().vertex_count()),
        ]
    }

    #[test]
    fn each_gives_the_largest_member_that_fits_or_else_the_smallest() {
        let control = Control::default();
        assert_eq!(sizes(0, &control), [4, 4, 8].map(Ok));
        assert_eq!(sizes(21, &control), [19, 20, 8].map(Ok));
        assert_eq!(sizes(22, &control), [22, 22, 22].map(Ok));
        assert_eq!(sizes(1000, &control), [1000, 1000, 952].map(Ok));
    }

    #[test]
    fn a_size_past_the_limit_allocates_nothing() {
        let generous = Control::default().with_memory_budget(u64::MAX);
        for vertices in [u32::MAX as usize, usize::MAX] {
            assert!(sizes(vertices, &generous).iter().all(Result::is_err));
        }
    }
}
