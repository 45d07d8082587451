//! What is left to the loser once the winner's moves are fixed.

use mpg_core::{Control, EdgeIndex, Error, Game, NodeIndex, Player, Solution, Strategy};

/// The moves of a right `solution`, and in each region the loser's best replies to them. They are optimal moves of the
/// game in which the winners have no other edges.
pub fn with_best_defence(
    game: &Game,
    solution: &Solution,
    control: &Control,
) -> Result<Strategy, Error> {
    let open = |vertex| allowed(game, solution.winner(vertex), solution.strategy(), vertex);
    let edges = Vec::from_iter(game.vertices().flat_map(open));
    let mut rest = Game::builder();
    rest.allow_zero_time();
    game.vertices().for_each(|vertex| _ = rest.vertex(game.owner(vertex)));
    // Other units change no comparison between cycles, so the integers will do.
    for &edge in &edges {
        let copy = rest.edge(game.source(edge), game.target(edge), &game.graph()[edge]);
        game.times().into_iter().for_each(|times| rest.set_time(copy, &times[edge.index()]));
    }
    let rest = rest.build()?;
    let values = mpg_solve::values_with(&rest, control)?;
    values.verify_with(&rest, control)??;
    Ok(Strategy::from_edges(game, values.strategy().iter().map(|(_, copy)| edges[copy.index()])))
}

/// The moves of `solution`, and the first move of each other vertex.
pub fn with_any_defence(game: &Game, solution: &Solution) -> Strategy {
    let first = |vertex| allowed(game, solution.winner(vertex), solution.strategy(), vertex).next();
    game.vertices().map(first).collect()
}

/// The edges that can be taken from `start` on while `player` follows `strategy`, the nearest first.
pub(crate) fn reach(
    game: &Game,
    player: Player,
    strategy: &Strategy,
    start: NodeIndex,
) -> Vec<EdgeIndex> {
    search(game, start, |vertex| allowed(game, player, strategy, vertex))
}

/// The edges that a search by breadth finds from `start`, with those that are `open` at each vertex.
pub(crate) fn search<I: Iterator<Item = EdgeIndex>>(
    game: &Game,
    start: NodeIndex,
    open: impl Fn(NodeIndex) -> I,
) -> Vec<EdgeIndex> {
    let (mut is_seen, mut edges, mut next) = (vec![false; game.vertex_count()], Vec::new(), 0);
    let mut stop = Some(start);
    while let Some(vertex) = stop {
        if !std::mem::replace(&mut is_seen[vertex.index()], true) {
            edges.extend(open(vertex));
        }
        stop = edges.get(next).map(|&edge| game.target(edge));
        next += 1;
    }
    edges
}

/// The edges that can be taken at `vertex` while `player` follows `strategy`.
pub(crate) fn allowed(
    game: &Game,
    player: Player,
    strategy: &Strategy,
    vertex: NodeIndex,
) -> impl Iterator<Item = EdgeIndex> + use<> {
    let (is_free, choice) = (game.owner(vertex) != player, strategy.get(vertex));
    game.moves(vertex).filter(move |&edge| is_free || Some(edge) == choice)
}
