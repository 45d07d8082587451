//! What the classic algorithms assume of a game: the threshold zero, no dead end and no tie.

use mpg_core::{Control, Game, Int, Meter, Player, Solution, Stage, Stopped, Threshold};

use crate::graph::{Arena, DeadEnds, Excess, Level, Vertex};

/// A game without dead ends in which no simple cycle weighs zero. Eve wants a positive one.
pub(crate) struct SimpleGame<'g> {
    pub(crate) arena: Arena<'g>,
    /// By slot.
    pub(crate) weights: Vec<Int>,
}

/// The answer for one vertex of a [`SimpleGame`].
pub(crate) struct Ruling {
    pub(crate) winner: Player,
    /// A winning move, if the winner owns the vertex. Otherwise it is ignored.
    pub(crate) slot: Option<usize>,
}

/// Solves any `game` with an `algorithm` for simple ones, which answers for each vertex in turn.
pub(crate) fn solve(
    game: &Game,
    threshold: &Threshold,
    control: &Control,
    algorithm: impl FnOnce(&SimpleGame<'_>, &mut Meter<'_>) -> Result<Vec<Ruling>, Stopped>,
) -> Result<Solution, Stopped> {
    control.check()?;
    let plain = threshold.with_plain_ties(game);
    let excess = Level::of(plain.level(), game).excess();
    control.afford("the game", bytes(game, &excess))?;
    let (whole, mut meter) = (Arena::new(game), control.meter(Stage::Solving));
    let forced = DeadEnds::of(&whole, &mut meter)?;

    // Each edge leans by one towards the winner of ties. That tips a simple cycle whose excess is
    // zero, and no other, since those are stretched by more than their length.
    let arena = whole.restricted(|vertex| forced.winners[vertex as usize].is_none());
    let stretch = Int::from(arena.vertex_count() + 1);
    let lean = plain.tie_winner().gain(Int::ONE);
    let weigh = |slot| meter.tick(1).map(|()| arena.excess(&excess, slot) * &stretch + &lean);
    let weights = (0..arena.edge_count()).map(weigh).collect::<Result<_, _>>()?;
    let simple = SimpleGame { arena, weights };

    let mut rulings = algorithm(&simple, &mut meter)?.into_iter();
    let answer = |vertex: Vertex| {
        let (winner, edge) = if let Some(winner) = forced.winners[vertex as usize] {
            (winner, whole.any_edge(vertex, forced.moves[vertex as usize]))
        } else {
            let Ruling { winner, slot } = rulings.next().expect("a ruling for each vertex");
            (winner, slot.map(|slot| simple.arena.game_edge(slot)))
        };
        (winner, edge.filter(|_| winner == whole.owner(vertex)))
    };
    let (winners, moves): (Vec<_>, Vec<_>) = whole.vertices().map(answer).unzip();
    Ok(Solution::new(threshold.clone(), winners, moves.into_iter().collect()))
}

/// A few indices and up to two numbers for each vertex and each edge.
fn bytes(game: &Game, excess: &Excess) -> Int {
    let number = size_of::<Int>() + excess.bits([game.weight_bits(), game.time_bits()]) / 8;
    Int::from(game.vertex_count() + game.edge_count()) * Int::from(32 + 2 * number)
}
