//! Answers by brute force, from the definitions.

use std::hash::Hash;

use mpg_core::petgraph::algo::has_path_connecting;
use mpg_core::petgraph::visit::{EdgeFiltered, EdgeRef};
use mpg_core::{Control, EdgeIndex, Game, NodeIndex, ParityGame, Player, Priority, Value};
use mpg_goals::Goal;

use crate::games::Case;

/// The priority of `vertex` with these sets `seen`, and what is seen after `edge`. Unlike a phase,
/// it collects the sets in any order.
fn progress(case: &Case, vertex: NodeIndex, seen: u32) -> (u64, impl Fn(EdgeIndex) -> u32) {
    let sets = case.goal.sets();
    let is_done = seen + 1 == 1 << sets.len();
    let priority =
        case.goal.priorities().map_or(1 + u64::from(is_done), |all| all[vertex.index()].0);
    (priority, move |edge| {
        let met =
            (0..sets.len()).filter(|&set| sets[set].has_vertex(vertex) || sets[set].has_edge(edge));
        met.fold(if is_done { 0 } else { seen }, |seen, set| seen | 1 << set)
    })
}

/// Whether Eve wins from each of `starts` when a play has a memory `M`. `moves` gives the owner and
/// the edges, each with the next memory, or with none if she loses by it.
pub(crate) fn wins<M: Clone + Eq + Hash>(
    case: &Case,
    starts: &[(NodeIndex, M)],
    moves: impl Fn(NodeIndex, &M) -> (Player, Vec<(EdgeIndex, Option<M>)>),
) -> Vec<bool> {
    #[derive(Clone, PartialEq, Eq, Hash)]
    enum State<M> {
        Root,
        Lost,
        At(NodeIndex, u32, M),
    }
    let first = |(vertex, memory): &(NodeIndex, M)| State::At(*vertex, 0, memory.clone());
    let owner = |state: &State<M>| match state {
        State::At(vertex, _, memory) => moves(*vertex, memory).0,
        State::Root | State::Lost => Player::Eve,
    };
    let steps = |state: &State<M>| {
        let next: Vec<_> = match state {
            State::Root => starts.iter().map(first).collect(),
            State::Lost => Vec::new(),
            State::At(vertex, seen, memory) => {
                let (_, after) = progress(case, *vertex, *seen);
                let state = |(edge, memory): (_, Option<M>)| {
                    memory.map_or(State::Lost, |memory| {
                        State::At(case.game.target(edge), after(edge), memory)
                    })
                };
                moves(*vertex, memory).1.into_iter().map(state).collect()
            }
        };
        next.into_iter().map(|state| ((), 0, state))
    };
    let product = Game::explore(State::Root, owner, steps, &Control::default()).unwrap();
    let priority = |vertex| match &product[vertex] {
        State::At(vertex, seen, _) => Priority(progress(case, *vertex, *seen).0),
        State::Root | State::Lost => Priority(0),
    };
    let game =
        ParityGame::new(product.game().clone(), product.game().vertices().map(priority).collect())
            .unwrap();
    let solution = mpg_solve::solve_parity(&game).unwrap();
    game.verify(&solution).unwrap();
    starts
        .iter()
        .map(|start| solution.winner(product.vertex(&first(start)).unwrap()) == Player::Eve)
        .collect()
}

pub(crate) fn weight(game: &Game, edge: EdgeIndex) -> i64 {
    i64::try_from(&game.graph()[edge]).unwrap()
}

/// The least credits, with the level in the state.
pub(crate) fn credits(case: &Case, capacity: i64) -> Vec<Option<i64>> {
    let game = &case.game;
    let starts = Vec::from_iter(
        game.vertices().flat_map(|vertex| (0..=capacity).map(move |level| (vertex, level))),
    );
    let moves = |vertex, &level: &i64| {
        let after = |edge| {
            (edge, Some(capacity.min(level + weight(game, edge))).filter(|&level| level >= 0))
        };
        (game.owner(vertex), game.moves(vertex).map(after).collect())
    };
    let by_level = wins(case, &starts, moves);
    by_level
        .chunks(capacity as usize + 1)
        .map(|wins| (0..).zip(wins).find(|won| *won.1).map(|won| won.0))
        .collect()
}

/// A capacity that is as good as none.
pub(crate) fn plenty(case: &Case) -> i64 {
    let mut priorities = case.goal.priorities().unwrap_or_default().to_vec();
    priorities.sort();
    priorities.dedup();
    let ranks = priorities.len() + 2 * case.goal.sets().len() + 1;
    (case.game.vertex_count() * ranks) as i64 * case.largest_weight()
}

/// The values of a game with priorities: the worst over Adam's positional strategies of the best
/// cycle that Eve can alternate with an even vertex.
pub(crate) fn values(game: &Game, goal: &Goal) -> Vec<Value> {
    let priority = |vertex: NodeIndex| goal.priorities().unwrap()[vertex.index()];
    let mut bans = vec![Vec::new()];
    for vertex in game.vertices().filter(|&v| game.owner(v) == Player::Adam && !game.is_dead_end(v))
    {
        let others = |kept| game.moves(vertex).filter(move |&edge| edge != kept);
        let extended =
            |old: &Vec<EdgeIndex>, kept| old.iter().copied().chain(others(kept)).collect();
        bans = bans
            .iter()
            .flat_map(|old| game.moves(vertex).map(move |kept| extended(old, kept)))
            .collect();
    }
    let cycles = simple_cycles(game);
    let against = |banned: &Vec<EdgeIndex>| {
        let is_open = |edge, top| !banned.contains(&edge) && priority(game.source(edge)) <= top;
        let leads = |from, to, top| {
            has_path_connecting(
                &EdgeFiltered::from_fn(game.graph(), |edge| is_open(edge.id(), top)),
                from,
                to,
                None,
            )
        };
        let worth = |own: NodeIndex| {
            if game.is_dead_end(own) {
                return Value::best_for(game.owner(own).opponent());
            }
            let top = priority(own);
            let is_near = |cycle: &&Vec<EdgeIndex>| {
                let entry = game.source(cycle[0]);
                cycle.iter().all(|&edge| is_open(edge, top))
                    && leads(own, entry, top)
                    && leads(entry, own, top)
            };
            let means = cycles.iter().filter(is_near).filter_map(|cycle| game.mean(cycle));
            means
                .max()
                .filter(|_| top.favours() == Player::Eve)
                .map_or(Value::NegInfinity, Value::Finite)
        };
        let worths = Vec::from_iter(game.vertices().map(worth));
        let best = |from| {
            let reached = game.vertices().filter(|&to| leads(from, to, Priority(u64::MAX)));
            reached.map(|to| worths[to.index()].clone()).max().unwrap()
        };
        Vec::from_iter(game.vertices().map(best))
    };
    let lower =
        |a: Vec<Value>, b: Vec<Value>| a.into_iter().zip(b).map(|(a, b)| a.min(b)).collect();
    bans.iter().map(against).reduce(lower).unwrap()
}

fn simple_cycles(game: &Game) -> Vec<Vec<EdgeIndex>> {
    let mut paths = Vec::from_iter(game.graph().edge_indices().map(|edge| vec![edge]));
    let mut cycles = Vec::new();
    while let Some(path) = paths.pop() {
        let (first, last) = (game.source(path[0]), game.target(path[path.len() - 1]));
        if last == first {
            cycles.push(path);
        } else if last > first && path.iter().all(|&edge| game.source(edge) != last) {
            paths.extend(game.moves(last).map(|edge| [&path[..], &[edge]].concat()));
        }
    }
    cycles
}
