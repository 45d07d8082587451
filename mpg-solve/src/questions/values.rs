//! Exact values, by splitting the game at candidate values.
//!
//! A candidate is the mean of a cycle of the current strategies. Deciding the game there parts the
//! vertices into those below, at and above it, and each side is a game of its own with the same
//! values. There the winner's new strategy does strictly better than the candidate against every
//! reply, so no candidate comes twice while a part stays whole; and as cycles are finitely many,
//! the splitting ends.

use mpg_core::petgraph::unionfind::UnionFind;
use mpg_core::{
    Control, EdgeIndex, Game, Int, NodeIndex, Player, Rational, Stage, Stopped, Value, Values,
};
use rayon::prelude::*;

use crate::engines::guess::Guess;
use crate::engines::potential::{Question, Verdict, afford, decide};
use crate::graph::{Arena, DeadEnds, PolicyGraph, Vertex, cycle_from};
use crate::machine::{GRAIN, threads};

/// The exact value of every vertex, with one strategy for each player that is optimal from all
/// vertices at once, and a certificate.
///
/// Costs about one [`solve`](crate::solve) for each generation of parts, of which there are about
/// as many as the logarithm of the number of distinct values.
///
/// ```
/// use mpg_core::{Game, Player};
///
/// //  +-- 1 --+
/// //  +->(a)--+--4--> [b]
/// //      ^---- -1 ----+
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(a, a, 1);
/// let round_trip = [game.edge(a, b, 4), game.edge(b, a, -1)];
/// let game = game.build()?;
///
/// let values = mpg_solve::values(&game)?;
/// assert_eq!(values.value(a).to_string(), "3/2");
/// assert_eq!(values.strategy().play(&game, a).cycle(), round_trip);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn values(game: &Game) -> Result<Values, Stopped> {
    values_with(game, &Control::default())
}

/// [`values`] under run control.
pub fn values_with(game: &Game, control: &Control) -> Result<Values, Stopped> {
    threads::run(control, || {
        let mut arena = Arena::new(game);
        afford(&arena, 0, control)?;
        let mut classes = Vec::new();
        if game.vertices().any(|vertex| game.is_dead_end(vertex)) {
            let forced = DeadEnds::of(&arena, &mut control.meter(Stage::Solving))?;
            classes.extend(Player::BOTH.map(|player| Class::infinite(&arena, &forced, player)));
            arena = arena.restricted(|vertex| forced.winners[vertex as usize].is_none());
        }
        let mut parts = Vec::from_iter(
            (arena.vertex_count() > 0).then(|| Part::guessed(arena, control)).transpose()?,
        );
        while !parts.is_empty() {
            let splits: Result<Vec<_>, _> =
                parts.into_par_iter().map(|p| p.split(control)).collect();
            let (found, rest): (Vec<_>, Vec<_>) = splits?.into_iter().unzip();
            classes.extend(found);
            parts = rest.into_iter().flatten().collect();
        }
        Ok(assemble(game, &classes))
    })
}

/// Vertices of one value, with the proof of it.
struct Class {
    value: Value,
    members: Vec<Member>,
}

struct Member {
    vertex: NodeIndex,
    edge: Option<EdgeIndex>,
    potentials: [Int; 2],
}

impl Class {
    fn infinite(arena: &Arena<'_>, forced: &DeadEnds, player: Player) -> Self {
        let member = |vertex| {
            let winning = arena.best_slot(vertex, forced.moves[vertex as usize]);
            // The loser's moves are all equally bad.
            let slot = winning.or(arena.successors.slots(vertex).next());
            let edge = slot.map(|slot| arena.game_edge(slot));
            Member { vertex: arena.game_vertex(vertex), edge, potentials: Default::default() }
        };
        let members =
            arena.vertices().filter(|&vertex| forced.winners[vertex as usize] == Some(player));
        Self { value: Value::best_for(player), members: members.map(member).collect() }
    }

    fn of_ties(arena: &Arena<'_>, verdict: &Verdict, level: Rational) -> Self {
        let member = |vertex| Member {
            vertex: arena.game_vertex(vertex),
            edge: arena.best_edge(vertex, verdict.proof(arena.owner(vertex)).target(vertex)),
            potentials: Player::BOTH.map(|player| verdict.proof(player).potential(vertex)),
        };
        let members = arena.vertices().filter(|&vertex| verdict.winner(vertex).is_none());
        Self { value: Value::Finite(level), members: members.map(member).collect() }
    }
}

/// Two classes of one value have no edge between them, so their certificates need no joining.
fn assemble(game: &Game, classes: &[Class]) -> Values {
    let count = game.vertex_count();
    let (mut values, mut moves) = (vec![&Value::Infinity; count], vec![None; count]);
    let (mut eve, mut adam) = (vec![Int::ZERO; count], vec![Int::ZERO; count]);
    for class in classes {
        for member in &class.members {
            let index = member.vertex.index();
            (values[index], moves[index]) = (&class.value, member.edge);
            [eve[index], adam[index]] = member.potentials.clone();
        }
    }
    Values::new(values, moves.into_iter().collect()).with_potentials(Some([eve, adam]))
}

/// A game without dead ends whose values are those of the whole game.
struct Part<'g> {
    arena: Arena<'g>,
    guess: Guess,
    /// A successor for each vertex: by the strategy with which its owner last won, if they have.
    policy: Vec<Vertex>,
    /// Whether the policy comes straight from the guess, and so may well be optimal.
    is_fresh: bool,
}

/// A piece with this many vertices is worth a guess of its own.
const LARGE_PIECE: usize = 5000;

impl<'g> Part<'g> {
    fn guessed(arena: Arena<'g>, control: &Control) -> Result<Self, Stopped> {
        let guess = Guess::by_sweeps(&arena, None, control)?;
        let vertices = arena.vertices().into_par_iter().with_min_len(GRAIN / 4);
        let policy = vertices.map(|vertex| guess.best_move(&arena, vertex)).collect();
        Ok(Self { arena, guess, policy, is_fresh: true })
    }

    fn split(mut self, control: &Control) -> Result<(Class, Vec<Self>), Stopped> {
        let level = self.candidate();
        let policy = std::mem::take(&mut self.is_fresh).then_some(&self.policy[..]);
        let verdict = decide(
            &self.arena,
            &level,
            Question::TiesStandApart,
            &mut self.guess,
            policy,
            control,
        )?;
        for vertex in self.arena.vertices() {
            let owner = self.arena.owner(vertex);
            if verdict.winner(vertex) == Some(owner) {
                self.policy[vertex as usize] = verdict.proof(owner).target(vertex);
            }
        }
        let ties = Class::of_ties(&self.arena, &verdict, level);
        Ok((ties, self.sides(&verdict, control)?))
    }

    /// The median, over the vertices, of the mean of the cycle that the policy leads to.
    fn candidate(&self) -> Rational {
        let mut graph = PolicyGraph::default();
        graph.analyse(&self.policy);
        let mut basins = vec![1_usize; self.policy.len()];
        for &vertex in graph.order.iter().rev() {
            basins[self.policy[vertex as usize] as usize] += basins[vertex as usize];
        }
        let weigh = |&root: &Vertex| {
            let cycle = cycle_from(root, &self.policy);
            let slots =
                cycle.clone().filter_map(|v| self.arena.best_slot(v, self.policy[v as usize]));
            let total: Int = slots.map(|slot| self.arena.weight(slot)).sum();
            (total, Int::from(cycle.count()), basins[root as usize])
        };
        let mut cycles: Vec<_> = graph.cycle_roots.iter().map(weigh).collect();
        cycles.sort_unstable_by(|a, b| (&a.0 * &b.1).cmp(&(&b.0 * &a.1)));
        let mut below = 0;
        let median = cycles.into_iter().find(|&(_, _, basin)| {
            below += basin;
            2 * below >= self.policy.len()
        });
        let (total, length, _) = median.expect("every vertex is in the basin of a cycle");
        Rational::new(total, length * self.arena.game.denominator())
    }

    /// What lies above and below the candidate, in connected pieces.
    fn sides(self, verdict: &Verdict, control: &Control) -> Result<Vec<Self>, Stopped> {
        let count = self.arena.vertex_count();
        let first = verdict.winner(0);
        if verdict.winners.iter().all(|&winner| winner == first) {
            return Ok(Vec::from_iter(first.map(|_| self)));
        }
        let decided = || self.arena.vertices().filter(|&vertex| verdict.winner(vertex).is_some());
        let mut pieces = UnionFind::<Vertex>::new(count);
        for vertex in decided() {
            for &target in self.arena.successors.of(vertex) {
                if verdict.winner(target) == verdict.winner(vertex) {
                    pieces.union(vertex, target);
                }
            }
        }
        let mut members = vec![Vec::new(); count];
        let mut positions = vec![0; count];
        for vertex in decided() {
            let piece = &mut members[pieces.find_mut(vertex) as usize];
            positions[vertex as usize] = piece.len() as Vertex;
            piece.push(vertex);
        }
        let part = |members: &Vec<Vertex>| {
            let side = verdict.winner(members[0]);
            let position = |v: Vertex| (verdict.winner(v) == side).then(|| positions[v as usize]);
            let arena = self.arena.part(members, position);
            if members.len() >= LARGE_PIECE {
                return Part::guessed(arena, control);
            }
            let policy =
                members.iter().map(|&v| positions[self.policy[v as usize] as usize]).collect();
            Ok(Self { arena, guess: self.guess.part(members), policy, is_fresh: false })
        };
        members.iter().filter(|members| !members.is_empty()).map(part).collect()
    }
}
