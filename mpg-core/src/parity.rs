//! Parity games, and their reduction to mean payoff.

use petgraph::graph::{EdgeIndex, NodeIndex};

use crate::{BuildError, Control, Game, Int, Player, Refusal, Solution, Stopped, check};

/// The rank of a vertex in a parity game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Priority(pub u64);

impl Priority {
    /// Who wins if this is the highest priority seen infinitely often: Eve if it is even.
    #[inline]
    pub fn favours(self) -> Player {
        if self.0 % 2 == 0 { Player::Eve } else { Player::Adam }
    }
}

/// A game that Eve wins if the highest priority seen infinitely often is even.
///
/// ```
/// use mpg_core::{Control, Game, ParityGame, Player, Priority, Rational};
///
/// let mut arena = Game::builder();
/// let (low, high) = (arena.vertex(Player::Eve), arena.vertex(Player::Adam));
/// let cycle = [arena.edge(low, high, 0), arena.edge(high, low, 0)];
/// let game = ParityGame::new(arena.build()?, vec![Priority(1), Priority(8)])?;
///
/// let reduced = game.to_mean_payoff(&Control::default())?;
/// assert!(reduced.mean(&cycle) > Some(Rational::ZERO));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParityGame {
    arena: Game,
    priorities: Vec<Priority>,
}

impl ParityGame {
    /// The game on the vertices and edges of `arena`, whose weights and times play no part.
    pub fn new(arena: Game, priorities: Vec<Priority>) -> Result<Self, BuildError> {
        if priorities.len() != arena.vertex_count() {
            return Err(BuildError::Priorities);
        }
        Ok(Self { arena, priorities })
    }

    /// The vertices, owners and edges.
    pub fn arena(&self) -> &Game {
        &self.arena
    }

    /// The priority of `vertex`. Panics if it is from another game.
    #[inline]
    pub fn priority(&self, vertex: NodeIndex) -> Priority {
        self.priorities[vertex.index()]
    }

    /// The priority of each vertex, by index.
    pub fn priorities(&self) -> &[Priority] {
        &self.priorities
    }

    /// What [`new`](Self::new) was given.
    pub fn into_parts(self) -> (Game, Vec<Priority>) {
        (self.arena, self.priorities)
    }

    /// The least priorities that keep the parity and the order of these, by vertex index.
    /// Neighbouring priorities of one parity merge, which changes the winner of no cycle.
    pub fn compressed_priorities(&self) -> Vec<Priority> {
        let mut by_priority: Vec<usize> = (0..self.priorities.len()).collect();
        by_priority.sort_by_key(|&vertex| self.priorities[vertex]);
        let mut compressed = self.priorities.clone();
        let mut rank = Priority(0);
        for vertex in by_priority {
            rank.0 += u64::from(rank.favours() != self.priorities[vertex].favours());
            compressed[vertex] = rank;
        }
        compressed
    }

    /// The mean-payoff game with the same indices, winners and winning strategies.
    ///
    /// Each vertex weighs one more than all lower vertices of the other parity together, so the
    /// highest priority on a simple cycle decides its sign. That takes about one bit for each
    /// change of parity, and `control` may refuse the memory.
    pub fn to_mean_payoff(&self, control: &Control) -> Result<Game, Stopped> {
        let ranks = self.compressed_priorities();
        let mut counts = vec![0_usize; ranks.iter().max().map_or(0, |top| top.0 as usize + 1)];
        for rank in &ranks {
            counts[rank.0 as usize] += 1;
        }
        let (task, weight_bytes) =
            ("the reduction to mean payoff", Int::from(counts.len()).pow(2) >> 4);
        let graph = &self.arena.graph;
        let graph_bytes = size_of_val(graph.raw_nodes()) + size_of_val(graph.raw_edges());
        control.afford(task, &weight_bytes + Int::from(graph_bytes))?;
        control.afford_blowup(task, weight_bytes)?;

        let mut totals = [Int::ZERO, Int::ZERO];
        let weigh = |(rank, &count): (usize, &usize)| {
            let magnitude = &totals[1 - rank % 2] + 1;
            totals[rank % 2] += &(&magnitude * Int::from(count));
            Priority(rank as u64).favours().gain(magnitude)
        };
        let weights: Vec<Int> = counts.iter().enumerate().map(weigh).collect();
        let weight = |edge: EdgeIndex, _: &Int| {
            weights[ranks[self.arena.source(edge).index()].0 as usize].clone()
        };
        Ok(Game {
            graph: self.arena.graph.map(|_, &owner| owner, weight),
            denominator: Int::ONE,
            weight_bits: weights.last().map_or(0, Int::bits),
            times: None,
            initial: self.arena.initial,
            ids: self.arena.ids.clone(),
            names: self.arena.names.clone(),
        })
    }

    /// Checks the regions and strategies of `solution` against the priorities themselves.
    /// Its threshold and potential play no part.
    ///
    /// Takes O(m log d) time for priorities up to d.
    pub fn verify(&self, solution: &Solution) -> Result<(), Refusal> {
        check::unlimited(|control| self.verify_with(solution, control))
    }

    /// [`verify`](Self::verify) under run control. A check that is stopped has no verdict.
    pub fn verify_with(
        &self,
        solution: &Solution,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        check::verdict(control, || check::parity(self, solution, control))
    }
}
