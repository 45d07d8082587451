//! The vertices whose value has been found, and the answer that they add up to.

use mpg_core::{EdgeIndex, Game, Int, NodeIndex, Player, Value, Values};

use crate::engines::decision::Decision;
use crate::engines::policies::Evaluation;
use crate::graph::{Arena, DeadEnds, Level, Vertex};
use crate::machine::{GRAIN, threads};

/// Classes of vertices, each of one value and with the proof of it. Two classes of the same value
/// lie in different parts, with no edge between them, so their certificates need no joining.
#[derive(Default)]
pub(super) struct Harvest {
    batches: Vec<Batch>,
}

/// What was found at one go.
struct Batch {
    values: Vec<Value>,
    members: Vec<Member>,
}

#[derive(Clone, Default)]
struct Member {
    vertex: NodeIndex,
    /// The position of its value in the batch.
    class: u32,
    edge: Option<EdgeIndex>,
    potentials: [Int; 2],
}

impl Harvest {
    pub(super) fn add_infinite(&mut self, arena: &Arena<'_>, forced: &DeadEnds) {
        let member = |vertex| Member {
            vertex: arena.game_vertex(vertex),
            class: 0,
            edge: arena.any_edge(vertex, forced.moves[vertex as usize]),
            potentials: Default::default(),
        };
        for player in Player::BOTH {
            let won = arena.vertices().filter(|&v| forced.winners[v as usize] == Some(player));
            let members = won.map(member).collect();
            self.batches.push(Batch { values: vec![Value::best_for(player)], members });
        }
    }

    /// Gives this `value` to the ties that were `found` at `level`.
    pub(super) fn add_ties(
        &mut self,
        arena: &Arena<'_>,
        level: &Level,
        value: Value,
        found: &Decision,
    ) {
        let ties: Vec<Vertex> =
            arena.vertices().filter(|&v| found.winners[v as usize].is_none()).collect();
        let excess = level.excess();
        let member = |&vertex: &Vertex| Member {
            vertex: arena.game_vertex(vertex),
            class: 0,
            edge: arena.best_edge(&excess, vertex, found.moves[vertex as usize]),
            potentials: [&found.potential, &found.adams_potential]
                .map(|potential| potential[vertex as usize].clone()),
        };
        if !ties.is_empty() {
            let members = threads::tabulate(ties.len(), GRAIN, |at| member(&ties[at]));
            self.batches.push(Batch { values: vec![value], members });
        }
    }

    pub(super) fn add_evaluation(&mut self, arena: &Arena<'_>, found: Evaluation) {
        let member = |index: usize| Member {
            vertex: arena.game_vertex(index as Vertex),
            class: found.classes[index],
            edge: Some(found.edges[index]),
            potentials: [(); 2].map(|()| found.potential[index].clone()),
        };
        let members = threads::tabulate(arena.vertex_count(), GRAIN, member);
        self.batches.push(Batch {
            values: found
                .gains
                .iter()
                .map(|level| Value::Finite(level.payoff(arena.game)))
                .collect(),
            members,
        });
    }

    pub(super) fn absorb(&mut self, more: Self) {
        self.batches.extend(more.batches);
    }

    /// The values, and apart from them the certificate, once every vertex is in a class.
    pub(super) fn into_values(self, game: &Game) -> (Values, [Vec<Int>; 2]) {
        let count = game.vertex_count();
        let (mut classes, mut moves) = (vec![0_u32; count], vec![None; count]);
        let (mut eve, mut adam) = (vec![Int::ZERO; count], vec![Int::ZERO; count]);
        let mut values = Vec::new();
        for batch in self.batches {
            for Member { vertex, class, edge, potentials } in batch.members {
                let (index, class) = (vertex.index(), values.len() as u32 + class);
                (classes[index], moves[index], [eve[index], adam[index]]) =
                    (class, edge, potentials);
            }
            values.extend(batch.values);
        }
        let values = classes.into_iter().map(|class| &values[class as usize]);
        (Values::new(values, moves.into_iter().collect()), [eve, adam])
    }
}
