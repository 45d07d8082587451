//! Games with priorities beside their weights.

use std::fs::File;
use std::path::Path;

use fastrand::Rng;
use mpg_benches::Fallible;
use mpg_core::{Control, Game, NodeIndex, ParityGame, Player, Priority};
use mpg_io::mpg_goals::Goal;
use mpg_io::{Format, Model, Reader};

use super::Position;

/// Writes `positions` with priorities from 1 to 4. Most are 1, so that Eve has to go out of her way.
pub(crate) fn save(positions: &[Position], path: &Path) -> Fallible {
    let (mut game, mut random) = (Game::builder(), Rng::with_seed(0));
    positions.iter().for_each(|&(owner, _)| _ = game.vertex(owner));
    for (source, (_, edges)) in positions.iter().enumerate() {
        game.edges(
            edges.iter().map(|&(to, weight)| (NodeIndex::new(source), NodeIndex::new(to), weight)),
        );
    }
    let priority = |_| if random.u8(..4) == 0 { random.u64(2..=4) } else { 1 };
    let goal = Goal::parity(positions.iter().map(priority));
    Model::WithGoal(game.build()?, goal).write(File::create(path)?, Format::PgsolverWeights)?;
    Ok(())
}

/// Writes the parity game on the vertices and levels that the first vertex of `game` leads to on a
/// full battery.
pub(crate) fn unfold(game: &Path, capacity: i64, path: &Path) -> Fallible {
    let input = Reader::new().read_path(game)?;
    let (game, priorities) =
        (input.model().arena(), input.model().goal().priorities().ok_or("no priorities")?);
    let weights: Vec<i64> =
        game.graph().edge_weights().map(i64::try_from).collect::<Result<_, _>>()?;
    // `None` is the state of a flat battery, in which Eve is stuck.
    type State = Option<(NodeIndex, i64)>;
    let steps = |state: &State| {
        let edges = state
            .iter()
            .flat_map(|&(vertex, level)| game.moves(vertex).map(move |edge| (edge, level)));
        let after = edges
            .map(|(edge, level)| (game.target(edge), capacity.min(level + weights[edge.index()])));
        Vec::from_iter(after.map(|next| ((), 0, Some(next).filter(|next| next.1 >= 0))))
    };
    let owner = |state: &State| state.map_or(Player::Eve, |(vertex, _)| game.owner(vertex));
    let unfolded =
        Game::explore(Some((NodeIndex::new(0), capacity)), owner, steps, &Control::default())?;
    let (arena, states, _) = unfolded.into_parts();
    let priorities = states
        .iter()
        .map(|state| state.map_or(Priority(1), |(vertex, _)| priorities[vertex.index()]));
    Model::Parity(ParityGame::new(arena, priorities.collect())?)
        .write(File::create(path)?, Format::Pgsolver)?;
    Ok(())
}
