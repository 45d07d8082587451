//! The games that are measured, and their files.

mod counters;
pub(crate) mod goals;
mod machines;
mod magnitudes;
mod servers;
mod strips;
mod untuned;
mod writing;

use std::hash::Hash;

use mpg_benches::Fallible;
use mpg_core::generate::{Family, Recipe};
use mpg_core::{Control, Game, Player};

pub(crate) use writing::Writing;

/// The shapes that the means are over. All but the last are families of `mpg generate`.
pub(crate) const SHAPES: [&str; 16] = [
    "sparse", "ties", "hubs", "solo", "waiting", "grid", "ring", "layers", "history", "stock",
    "pursuit", "queue", "tandem", "rise", "slope", "wear",
];
/// Online problems, as `METRIC-SERVERS-POINTS`.
pub(crate) const SERVERS: [&str; 6] =
    ["paging-3-6", "paging-4-7", "line-2-9", "line-3-7", "circle-2-10", "circle-3-7"];
/// Strips of the grid, as `domination-ROWS`.
pub(crate) const STRIPS: [&str; 4] =
    ["domination-9", "domination-10", "domination-11", "domination-12"];

/// The owner of a vertex, and the target and weight of each of its moves.
type Position = (Player, Vec<(usize, i64)>);

/// The game called `name`. A model has a size of its own.
pub(crate) fn make(name: &str, vertices: usize) -> Fallible<Vec<Position>> {
    if let Some(&family) = Family::ALL.iter().find(|family| family.name() == name) {
        return positions(&Recipe::new(family, vertices).generate()?);
    }
    Ok(match *name.split('-').collect::<Vec<_>>() {
        ["wear"] => machines::wear(vertices),
        ["lift"] => untuned::lift(vertices)?,
        ["battery"] => untuned::battery(vertices)?,
        ["polling"] => untuned::polling(vertices)?,
        ["clusters"] => untuned::clusters(vertices),
        ["flights"] => untuned::flights(vertices),
        ["counter", seed] => counters::counter(seed.parse()?, vertices),
        ["magnitudes", seed] => magnitudes::magnitudes(seed.parse()?, vertices, false),
        ["magnitudes", "bipartite", seed] => magnitudes::magnitudes(seed.parse()?, vertices, true),
        ["domination", rows] => strips::domination(rows.parse()?)?,
        [metric, servers, points] => {
            servers::game(metric.parse()?, servers.parse()?, points.parse()?)?
        }
        _ => return Err(format!("there is no shape or model called {name}").into()),
    })
}

fn positions(game: &Game) -> Fallible<Vec<Position>> {
    let mut positions = Vec::from_iter(game.vertices().map(|vertex| (game.owner(vertex), vec![])));
    for edge in game.graph().raw_edges() {
        let weight = i64::try_from(&edge.weight).map_err(|_| "the weights must fit 64 bits")?;
        positions[edge.source().index()].1.push((edge.target().index(), weight));
    }
    Ok(positions)
}

/// All that `start` leads to, numbered breadth first, as a model checker would.
fn reachable<State: Eq + Hash>(
    start: State,
    owner: impl Fn(&State) -> Player,
    moves: impl Fn(&State) -> Vec<(State, i64)>,
) -> Fallible<Vec<Position>> {
    let steps = |state: &State| moves(state).into_iter().map(|(next, weight)| ((), weight, next));
    positions(Game::explore(start, owner, steps, &Control::default())?.game())
}

#[cfg(test)]
mod tests {
    use mpg_core::{Extremum, Rational, Value};
    use mpg_io::Reader;

    use super::*;

    fn read(name: &str, writing: Writing) -> Game {
        let file = tempfile::Builder::new().suffix(".mpg").tempfile().unwrap();
        writing.save(make(name, 500).unwrap(), file.path()).unwrap();
        Reader::new().read_path(file.path()).unwrap().model().arena().clone()
    }

    fn least_mean(name: &str, writing: Writing) -> Value {
        let best =
            mpg_solve::best_cycle(&read(name, writing), Extremum::Least, &Control::default());
        best.unwrap().value().clone()
    }

    /// The density is that of Alanko, Crevals, Isopoussu, Östergård and Pettersson.
    #[test]
    fn seven_rows_need_five_cells_in_three_columns() {
        assert_eq!(least_mean("domination-7", Writing::Plain), Value::Finite(Rational::new(5, 21)));
    }

    #[test]
    fn as_many_times_the_best_cost_as_there_are_servers_is_just_enough() {
        for name in ["paging-2-4", "line-2-4", "circle-3-5"] {
            let values = mpg_solve::values(&read(name, Writing::Plain));
            let start = values.unwrap().value(0.into()).clone();
            assert_eq!(start, Value::Finite(Rational::default()), "{name}");
        }
    }

    #[test]
    fn a_bonus_and_a_numbering_change_the_file_but_not_the_best_cycle() {
        for writing in [Writing::Shaped, Writing::Shuffled] {
            assert_ne!(read("wear", writing), read("wear", Writing::Plain));
            assert_eq!(least_mean("wear", writing), least_mean("wear", Writing::Plain));
        }
    }
}
