//! Both players' halves of a solution, from a solver that only ever plays for Eve.
//!
//! A player's region and strategy are Eve's in a game seen from their side. The second player needs
//! to play only where the first has lost.

use mpg_core::{
    EdgeIndex, Game, GameBuilder, Int, NodeIndex, Player, Solution, Stopped, Threshold,
};
use mpg_universal::MonotoneGraph;

use crate::lifting::{Measure, fits};

/// What Eve wins in a game: for each such vertex, her lowest safe state and her move.
pub(crate) type Wins = Vec<Option<(Int, Option<EdgeIndex>)>>;

/// Eve's move is an edge that is safe from the lowest safe state.
pub(crate) fn with_moves(game: &Game, graph: &impl MonotoneGraph, measure: &Measure) -> Wins {
    let win = |vertex: NodeIndex| {
        let state = measure[vertex.index()].clone()?;
        let is_safe = |&edge: &EdgeIndex| {
            fits(graph, &state, &game.graph()[edge], measure[game.target(edge).index()].as_ref())
        };
        let edge = game.moves(vertex).filter(|_| game.owner(vertex) == Player::Eve).find(is_safe);
        Some((state, edge))
    };
    game.vertices().map(win).collect()
}

/// One player's turn to be Eve.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub(crate) player: Player,
    /// How many vertices are left to them.
    pub(crate) vertices: usize,
}

/// Solves `game` from the side of the player who wins ties, and then from the other's.
///
/// `label` gives an edge's label from a side, `solve` plays for Eve, and `potential` turns a state
/// into an entry of the certificate.
pub(crate) fn both_sides(
    game: &Game,
    threshold: &Threshold,
    label: impl Fn(Side, EdgeIndex) -> Int,
    solve: impl Fn(&Game) -> Result<Wins, Stopped>,
    potential: impl Fn(Side, Int) -> Int,
) -> Result<Solution, Stopped> {
    let count = game.vertex_count();
    let (mut winners, mut moves) = (vec![None; count], vec![None; count]);
    let mut certificate = vec![Int::ZERO; count];
    for player in [threshold.tie_winner(), threshold.tie_winner().opponent()] {
        let open: Vec<NodeIndex> =
            game.vertices().filter(|vertex| winners[vertex.index()].is_none()).collect();
        if open.is_empty() {
            break;
        }
        let side = Side { player, vertices: open.len() };
        let (view, edges) = view(game, &open, player, |edge| label(side, edge));
        for (vertex, win) in open.iter().map(|vertex| vertex.index()).zip(solve(&view)?) {
            if let Some((state, edge)) = win {
                winners[vertex] = Some(player);
                moves[vertex] = edge.map(|edge| edges[edge.index()]);
                certificate[vertex] = potential(side, state);
            }
        }
    }
    // A graph that is too small leaves a vertex unwon, or leaves the first player a way out of the
    // second's region. Otherwise the answer is right, whatever graph was used.
    let first = Some(threshold.tie_winner());
    let escapes = game.graph().raw_edges().iter().any(|edge| {
        let [from, to] = [edge.source(), edge.target()].map(|end| winners[end.index()]);
        from != first && to == first && Some(game.owner(edge.source())) == first
    });
    let winners = winners.into_iter().collect::<Option<_>>().filter(|_| !escapes);
    let winners = winners
        .ok_or_else(|| Stopped::Unsuited("the graph is not universal for this game".into()))?;
    Ok(Solution::new(threshold.clone(), winners, moves.into_iter().collect())
        .with_potential(Some(certificate))
        .in_units_of(game))
}

/// The game on `open` in which `player` is Eve, and the original of each of its edges.
fn view(
    game: &Game,
    open: &[NodeIndex],
    player: Player,
    label: impl Fn(EdgeIndex) -> Int,
) -> (Game, Vec<EdgeIndex>) {
    let mut view = GameBuilder::with_capacity(open.len(), 0);
    let mut images = vec![None; game.vertex_count()];
    for &vertex in open {
        let owner = if game.owner(vertex) == player { Player::Eve } else { Player::Adam };
        images[vertex.index()] = Some(view.vertex(owner));
    }
    let mut edges = Vec::new();
    for edge in game.graph().edge_indices() {
        if let (Some(from), Some(to)) =
            (images[game.source(edge).index()], images[game.target(edge).index()])
        {
            view.edge(from, to, label(edge));
            edges.push(edge);
        }
    }
    (view.build().expect("a part of a game is a game"), edges)
}
