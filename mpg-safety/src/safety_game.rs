//! Safety games in their own right.

use bitvec::slice::BitSlice;
use bitvec::vec::BitVec;
use mpg_core::petgraph::Incoming;
use mpg_core::petgraph::graph::{DiGraph, EdgeReference};
use mpg_core::petgraph::visit::EdgeRef;
use mpg_core::{Control, NodeIndex, Player, Stopped, Strategy};

use crate::attractor::{Attractor, State, escapes};

/// A game in which Eve must keep the token off the unsafe vertices for ever. A player who cannot
/// move at a safe vertex loses.
///
/// ```
/// use mpg_core::{Control, Player, petgraph::Graph};
/// use mpg_safety::SafetyGame;
///
/// // (road) <--> [bend]
/// //    \
/// //     +--> [ice] --> (ditch)
/// let mut graph = Graph::<&str, ()>::new();
/// let [road, bend, ice, ditch] = ["road", "bend", "ice", "ditch"].map(|place| graph.add_node(place));
/// graph.extend_with_edges([(road, bend), (bend, road), (road, ice), (ice, ditch)]);
///
/// let owner = |&place: &&str| if place == "road" { Player::Eve } else { Player::Adam };
/// let game = SafetyGame::from_graph(&graph, owner, |&place| place == "ditch");
/// let solution = game.solve(&Control::default())?;
/// assert_eq!((solution.winner(road), solution.winner(ice)), (Player::Eve, Player::Adam));
/// assert_eq!(solution.strategy().get(road), graph.find_edge(road, bend));
/// # Ok::<(), mpg_core::Stopped>(())
/// ```
#[derive(Clone, Debug)]
pub struct SafetyGame {
    graph: DiGraph<Player, ()>,
    is_unsafe: BitVec,
}

/// Who wins a [`SafetyGame`], and how.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SafetySolution {
    safe: BitVec,
    strategy: Strategy,
}

impl SafetyGame {
    /// The game on a graph of the caller's. Vertices and edges keep their indices.
    pub fn from_graph<N, E>(
        graph: &DiGraph<N, E>,
        mut owner: impl FnMut(&N) -> Player,
        is_unsafe: impl FnMut(&N) -> bool,
    ) -> Self {
        let is_unsafe = graph.node_weights().map(is_unsafe).collect();
        Self { graph: graph.map(|_, node| owner(node), |_, _| ()), is_unsafe }
    }

    /// Both regions and both strategies, in O(n + m) time and O(n) space (Lemma 1).
    pub fn solve(&self, control: &Control) -> Result<SafetySolution, Stopped> {
        control.check()?;
        let (graph, escapes) = (&self.graph, escapes(&self.graph));
        let mut attractor = Attractor::<u32>::new(&escapes, 1, control);
        for vertex in
            (0..escapes.len()).filter(|&vertex| self.is_unsafe[vertex] || escapes[vertex] == 0)
        {
            attractor.lose(State { vertex, copy: 0 });
        }
        let mut moves = vec![None; graph.node_count()];
        attractor.close(|attractor, target| {
            let report = |edge: &EdgeReference<'_, ()>| {
                let vertex = edge.source().index();
                if attractor.report(State { vertex, copy: 0 })
                    && graph[edge.source()] == Player::Adam
                {
                    moves[vertex] = Some(edge.id());
                }
            };
            graph.edges_directed(NodeIndex::new(target.vertex), Incoming).inspect(report).count()
        })?;
        let safe = attractor.into_safe();
        for edge in graph.edge_references().filter(|edge| graph[edge.source()] == Player::Eve) {
            if safe[edge.source().index()] && safe[edge.target().index()] {
                moves[edge.source().index()].get_or_insert(edge.id());
            }
        }
        Ok(SafetySolution { safe, strategy: moves.into_iter().collect() })
    }
}

impl SafetySolution {
    /// Who wins from `vertex`. Panics if it is from another game.
    pub fn winner(&self, vertex: NodeIndex) -> Player {
        if self.safe[vertex.index()] { Player::Eve } else { Player::Adam }
    }

    /// Eve's region, as a bit for each vertex.
    pub fn safe(&self) -> &BitSlice {
        &self.safe
    }

    /// Eve's moves, which stay in her region, and Adam's, which end at an unsafe vertex or at a
    /// dead end of hers without visiting any vertex twice.
    pub fn strategy(&self) -> &Strategy {
        &self.strategy
    }
}
