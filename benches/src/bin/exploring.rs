//! Times deciding on the fly beside exploring a whole game and solving it.

use std::convert::Infallible;
use std::path::PathBuf;
use std::time::Instant;

use clap::Parser;
use mpg_benches::{Fallible, geometric_mean, median};
use mpg_core::{Control, Game, NodeIndex, Player, Rational, Solver, Threshold};
use mpg_io::Reader;
use mpg_solve::PotentialIteration;

/// Prints, for each game, the share of its states that `decide` meets, and its time over that of exploring, solving and
/// checking. The successor function only looks moves up, so it hides none of the difference.
#[derive(Parser)]
struct Options {
    /// The games, which start at their first vertex
    #[arg(required = true)]
    games: Vec<PathBuf>,
    /// Let Adam choose the start, and ask for the least value, so that everything must be seen
    #[arg(long)]
    whole: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State {
    /// Adam may start at this vertex, or go on to the next.
    Choosing(u32),
    Playing(u32),
}

fn main() -> Fallible {
    let (options, mut ratios) = (Options::parse(), Vec::new());
    for path in &options.games {
        let input = Reader::new().read_path(path)?;
        let (share, seconds, ratio) = measure(input.model().arena(), options.whole)?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        println!("{name:<24} {share:8.5} of the states, {ratio:8.5} of {:6.1} ms", 1e3 * seconds);
        ratios.push(ratio);
    }
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!("{:.4} in the geometric mean, {worst:.2} at worst", geometric_mean(&ratios));
    Ok(())
}

/// The share of the states, the seconds for the whole game, and the ratio to those. Each time is the median of three.
fn measure(game: &Game, is_whole: bool) -> Fallible<(f64, f64, f64)> {
    let (start, level) = if is_whole {
        let values = mpg_solve::values(game)?;
        let least = values.distinct().first().and_then(|value| value.finite());
        (State::Choosing(0), least.ok_or("the least value is not finite")?.clone())
    } else {
        (State::Playing(0), Rational::ZERO)
    };
    let step = |edge| ((), game.weight(edge), State::Playing(game.target(edge).index() as u32));
    let table = Vec::from_iter(game.vertices().map(|v| Vec::from_iter(game.moves(v).map(step))));
    let moves = |state: &State| {
        let (own, choices) = match *state {
            State::Playing(vertex) => (&table[vertex as usize][..], [None, None]),
            State::Choosing(vertex) => {
                let next =
                    (vertex as usize + 1 < table.len()).then_some(State::Choosing(vertex + 1));
                (&[][..], [Some(State::Playing(vertex)), next])
            }
        };
        own.iter().cloned().chain(choices.into_iter().flatten().map(|to| ((), Rational::ZERO, to)))
    };
    let owner = |state: &State| match *state {
        State::Playing(vertex) => game.owner(vertex.into()),
        State::Choosing(_) => Player::Adam,
    };

    let (threshold, control) = (&Threshold::at_least(level), &Control::default());
    let (mut share, mut whole, mut on_the_fly) = (0.0, Vec::new(), Vec::new());
    for _ in 0..3 {
        let clock = Instant::now();
        let model = Game::explore(start, owner, moves, control)?;
        let solution = PotentialIteration::new().solve(model.game(), threshold, control)?;
        solution.verify(model.game())?;
        whole.push(clock.elapsed());

        let (clock, moves) = (Instant::now(), |state: &State| Ok::<_, Infallible>(moves(state)));
        let decision = mpg_explore::decide(start, owner, moves, threshold, control)?;
        on_the_fly.push(clock.elapsed());
        if decision.winner() != Some(solution.winner(NodeIndex::new(0))) {
            return Err("the two ways disagree".into());
        }
        share = decision.model().game().vertex_count() as f64 / model.game().vertex_count() as f64;
    }
    let whole = median(whole);
    Ok((share, whole, median(on_the_fly) / whole))
}
