//! Exact values, by policy iteration and by splitting the game at one level after another.
//!
//! Deciding the game at a level parts the vertices into those below, at and above it, and each side
//! is a game of its own with the same values: a [`part`]. [`candidate`] suggests levels, and [`bounds`] sees to
//! it that a vertex takes part in few decisions even where the suggestions are poor. Between decisions,
//! policy iteration has its turns, and may find all values of a part at once. [`infinite`] sets apart
//! what cycles of no time are worth.

mod bounds;
mod candidate;
mod division;
mod harvest;
mod infinite;
mod part;

use mpg_core::{Control, Game, Int, NodeIndex, Stopped, Values};

use crate::engines::potential::afford;
use crate::engines::start::Start;
use crate::graph::{Arena, DeadEnds};
use crate::machine::{Width, threads};
use crate::run::Run;
use harvest::Harvest;
use part::Part;

/// The exact value of every vertex, with one strategy for each player that is optimal from all
/// vertices at once, and a certificate.
///
/// Policy iteration takes turns with decisions like that of [`solve`](crate::solve). Each vertex takes part
/// in O(log n + log M) of those, for integer weights up to M over a common denominator, and in practice in
/// about ten at most.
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
    threads::run(control, game.edge_count(), || find(game, Run::new(control)))
}

pub(crate) fn find(game: &Game, run: Run<'_>) -> Result<Values, Stopped> {
    find_from(game, &[], run)
}

/// The same, starting from the `successors`, by vertex, if there are any.
pub(super) fn find_from(
    game: &Game,
    successors: &[NodeIndex],
    run: Run<'_>,
) -> Result<Values, Stopped> {
    let (values, potentials) = values_and_potentials(game, successors, run)?;
    Ok(values.with_reduced_potentials(game, potentials))
}

/// The values, and apart from them Eve's potential and Adam's, each for the excesses over a
/// [`Level`](crate::graph::Level). The search starts from the `successors`, by vertex, if there are any.
pub(super) fn values_and_potentials(
    game: &Game,
    successors: &[NodeIndex],
    run: Run<'_>,
) -> Result<(Values, [Vec<Int>; 2]), Stopped> {
    let mut arena = Arena::new(game);
    afford(&arena, Width::Word, 0, run.control)?;
    run.control.check()?;
    let mut harvest = Harvest::default();
    if game.vertices().any(|vertex| game.is_dead_end(vertex)) {
        let forced = DeadEnds::of(&arena, &mut run.meter())?;
        harvest.add_infinite(&arena, &forced);
        arena = arena.restricted(|vertex| forced.winners[vertex as usize].is_none());
    }
    let start = Start::following(&arena, successors, run.tuning);
    let whole = (arena.vertex_count() > 0).then(|| Part::whole(arena, start, run));
    let mut parts = Vec::from_iter(whole.transpose()?);
    while !parts.is_empty() {
        let splits = threads::each(std::mem::take(&mut parts).into_iter(), |part| {
            let mut found = Harvest::default();
            part.step(&mut found, run).map(|rest| (found, rest))
        });
        for (found, rest) in splits.into_iter().collect::<Result<Vec<_>, _>>()? {
            harvest.absorb(found);
            parts.extend(rest);
        }
    }
    Ok(harvest.into_values(game))
}
