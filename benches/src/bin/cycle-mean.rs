//! Times the least cycle mean or ratio of graphs in files, without the loading.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Parser;
use mpg_benches::{Fallible, median};
use mpg_core::{Control, Extremum, Game, Rational, Value};
use mpg_io::Reader;

/// Prints the least value of a cycle and the median seconds for each file.
#[derive(Parser)]
struct Arguments {
    /// Time `best_cycle` with the files' times, certificate included, in place of `min_cycle_mean`.
    #[arg(long)]
    ratio: bool,
    /// The graphs.
    files: Vec<PathBuf>,
}

fn main() -> Fallible {
    let Arguments { ratio, files } = Arguments::parse();
    let reader = if ratio { Reader::new().with_ratio() } else { Reader::new() };
    let least = if ratio { least_ratio } else { least_mean };
    for file in files {
        let input = reader.read_path(&file)?;
        let (mut times, mut value) = (Vec::new(), Value::Infinity);
        while times.len() < 3 || times.iter().sum::<Duration>() < Duration::from_millis(100) {
            let start = Instant::now();
            value = least(input.model().arena())?;
            times.push(start.elapsed());
        }
        println!("{} {value} {:.9}", file.display(), median(times));
    }
    Ok(())
}

fn least_mean(game: &Game) -> Fallible<Value> {
    let cycle = mpg_solve::min_cycle_mean(game.graph(), Clone::clone);
    // The graph holds the numerators of the weights.
    let unit = Rational::new(1, game.denominator());
    Ok(cycle.map_or(Value::Infinity, |cycle| Value::Finite(cycle.mean().clone() * unit)))
}

fn least_ratio(game: &Game) -> Fallible<Value> {
    Ok(mpg_solve::best_cycle(game, Extremum::Least, &Control::default())?.value().clone())
}
