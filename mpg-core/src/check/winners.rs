//! Checking regions and strategies at a threshold.

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::cycles::Ties;
use super::promise::{Promise, prescribed};
use super::{Halt, Refusal, level, runs};
use crate::potential::Potential;
use crate::{Control, Game, Player, Solution, Strategy, Threshold};

pub(crate) fn solution(game: &Game, solution: &Solution, control: &Control) -> Result<(), Halt> {
    runs::both(
        || region(game, solution, Player::Eve, control),
        || region(game, solution, Player::Adam, control),
    )
}

/// Checks the half of `solution` that `player` wins.
pub(super) fn region(
    game: &Game,
    solution: &Solution,
    player: Player,
    control: &Control,
) -> Result<(), Halt> {
    Promise::of(game, solution, player, control)?
        .meets(solution.threshold(), solution.certificate())
        .map(drop)
}

/// Checks `solution`, and ranks the vertices so that the tight edges of the player who loses ties lead downwards. The
/// ranks mean nothing if that is Eve and a cycle takes no time.
pub(super) fn ranks(game: &Game, solution: &Solution, control: &Control) -> Result<Vec<u32>, Halt> {
    let (threshold, mut ranks) = (solution.threshold(), vec![0; game.vertex_count()]);
    runs::both(
        || region(game, solution, threshold.tie_winner(), control),
        || {
            let promise = Promise::of(game, solution, threshold.tie_winner().opponent(), control)?;
            let order = promise.meets(threshold, solution.certificate())?;
            (0..).zip(order).for_each(|(rank, vertex)| ranks[vertex.index()] = rank);
            Ok(())
        },
    )?;
    Ok(ranks)
}

pub(crate) fn strategy(
    game: &Game,
    strategy: &Strategy,
    player: Player,
    starts: impl IntoIterator<Item = NodeIndex>,
    threshold: &Threshold,
    control: &Control,
) -> Result<(), Halt> {
    let mut visited = vec![false; game.vertex_count()];
    let mut pending: Vec<NodeIndex> = starts.into_iter().collect();
    while let Some(vertex) = pending.pop() {
        let Some(visited) = visited.get_mut(vertex.index()) else {
            return Err(Refusal::shape(format!("there is no vertex {}", vertex.index())).into());
        };
        if std::mem::replace(visited, true) {
            continue;
        }
        if game.owner(vertex) == player {
            pending.extend(prescribed(game, strategy, vertex)?.map(|edge| game.target(edge)));
        } else {
            pending.extend(game.graph().edges(vertex).map(|edge| edge.target()));
        }
    }
    Promise::new(game, player, strategy, control, |vertex| visited[vertex.index()])?
        .meets(threshold, None)
        .map(drop)
}

impl<'a> Promise<'a> {
    /// What `solution` promises for `player`.
    pub(super) fn of(
        game: &'a Game,
        solution: &Solution,
        player: Player,
        control: &'a Control,
    ) -> Result<Self, Halt> {
        Refusal::unless_sized(game, solution.winners().len(), "winners")?;
        Self::new(game, player, solution.strategy(), control, |vertex| {
            solution.winner(vertex) == player
        })
    }

    /// Checks that play stays in the region, and that the player wins it at `threshold`. Gives the order of
    /// [`check_and_sort`](Self::check_and_sort).
    fn meets(
        &self,
        threshold: &Threshold,
        certificate: Option<&Potential>,
    ) -> Result<Vec<NodeIndex>, Halt> {
        let ties = if threshold.tie_winner() == self.player { Ties::Win } else { Ties::Lose };
        let (level, potential) = level::in_unit_of(self.game, threshold.level(), certificate);
        self.check_and_sort(potential.as_deref(), ties, |edge| {
            self.keeps(edge).map(|()| Some(&level))
        })
    }
}
