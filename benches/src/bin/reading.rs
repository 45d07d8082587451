//! Times reading in every format, and the checking of saved answers, beside a baseline.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use clap::Parser;
use mpg_benches::{Fallible, geometric_mean, median};
use mpg_core::generate::{Family, Recipe};
use mpg_core::{Game, Int, ParityGame, Player, Priority};
use mpg_io::mpg_goals::Goal;
use mpg_io::{Format, Model};

/// Runs two builds of `mpg` in turns, and prints their median times and ratio as Markdown: for a
/// game, of reading by `solve --stats`, and for a saved answer, of the whole of `verify`.
#[derive(Parser)]
struct Options {
    /// The `mpg` to measure
    ours: PathBuf,
    /// The `mpg` to compare with
    baseline: PathBuf,
    /// Read these games, instead of one that is made and written in every format
    games: Vec<PathBuf>,
    /// The vertices of that game, which has three edges for each
    #[arg(long, value_name = "N", default_value_t = 300_000)]
    vertices: usize,
    /// How many times each command runs
    #[arg(long, value_name = "N", default_value_t = 11)]
    runs: usize,
}

fn main() -> Fallible {
    let (options, folder) = (Options::parse(), tempfile::tempdir()?);
    let (mut games, mut answers) = (options.games.clone(), Vec::new());
    if games.is_empty() {
        games = write_games(folder.path(), options.vertices)?;
        answers = write_answers(folder.path(), &options.ours, &games[0])?;
    }
    println!("| file | ours, ms | baseline, ms | ratio |\n| --- | ---: | ---: | ---: |");
    let mut ratios = Vec::new();
    for game in &games {
        ratios.push(options.compare(game, |mpg| reading(mpg, game))?);
    }
    for answer in &answers {
        ratios.push(options.compare(answer, |mpg| verifying(mpg, &games[0], answer))?);
    }
    println!("| geometric mean | | | {:.2} |", geometric_mean(&ratios));
    Ok(())
}

impl Options {
    /// Prints the row of `file`, and gives its ratio.
    fn compare(&self, file: &Path, time: impl Fn(&Path) -> Fallible<Duration>) -> Fallible<f64> {
        let (mut ours, mut baseline) = (Vec::new(), Vec::new());
        for _ in 0..self.runs {
            ours.push(time(&self.ours)?);
            baseline.push(time(&self.baseline)?);
        }
        // The speed of a machine drifts, so each run is compared with its neighbour.
        let turns = ours.iter().zip(&baseline);
        let mut ratios = Vec::from_iter(turns.map(|(ours, &other)| ours.div_duration_f64(other)));
        ratios.sort_by(f64::total_cmp);
        let ratio = *ratios.get(ratios.len() / 2).ok_or("there must be a run")?;
        let [ours, baseline] = [ours, baseline].map(|times| 1000.0 * median(times));
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        println!("| {name} | {ours:.0} | {baseline:.0} | {ratio:.2} |");
        Ok(ratio)
    }
}

/// One game in each format, the arena first. A matrix of its size would not fit the memory.
fn write_games(folder: &Path, vertices: usize) -> Fallible<Vec<PathBuf>> {
    let game = Recipe::new(Family::Bipartite, vertices).with_degree(3).generate()?;
    let write = |&format: &Format| {
        let model = match format {
            Format::Dimacs | Format::MatrixMarket => {
                Model::MeanPayoff(Game::from_graph(game.graph(), |_| Player::Adam, Int::clone)?)
            }
            Format::Pgsolver => {
                let priorities = (0..game.vertex_count() as u64).map(|index| Priority(index % 5));
                Model::Parity(ParityGame::new(game.clone(), priorities.collect())?)
            }
            Format::PgsolverWeights | Format::PgsolverVertexWeights => Model::WithGoal(
                game.clone(),
                Goal::parity((0..game.vertex_count() as u64).map(|index| index % 5)),
            ),
            _ => Model::MeanPayoff(game.clone()),
        };
        let path = folder.join(format.name());
        model.write(File::create(&path)?, format)?;
        Ok(path)
    };
    Format::ALL
        .iter()
        .filter(|format| ![Format::Matrix, Format::Hoa].contains(format))
        .map(write)
        .collect()
}

fn write_answers(folder: &Path, mpg: &Path, game: &Path) -> Fallible<Vec<PathBuf>> {
    let write = |name: &str| {
        let (question, path) = (name.split('.').next().unwrap_or(name), folder.join(name));
        run(Command::new(mpg).args([question, "--certificate", "-o"]).args([&path, game]))?;
        Ok(path)
    };
    let names = ["solve.json", "solve.csv", "solve.sol", "values.json", "values.csv", "cycle.json"];
    names.into_iter().map(write).collect()
}

fn reading(mpg: &Path, game: &Path) -> Fallible<Duration> {
    let stats = run(Command::new(mpg).args(["solve", "--format=summary", "--stats"]).arg(game))?;
    let (_, rest) = stats.rsplit_once(": read ").ok_or("there are no stats")?;
    let (time, _) = rest.split_once("s,").ok_or("the stats have no time")?;
    let (number, per_second) = match (time.strip_suffix('m'), time.strip_suffix('µ')) {
        (Some(number), _) => (number, 1e3),
        (_, Some(number)) => (number, 1e6),
        _ => (time, 1.0),
    };
    Ok(Duration::from_secs_f64(number.parse::<f64>()? / per_second))
}

fn verifying(mpg: &Path, game: &Path, answer: &Path) -> Fallible<Duration> {
    let start = Instant::now();
    run(Command::new(mpg).arg("verify").args([game, answer]))?;
    Ok(start.elapsed())
}

/// What `command` prints on standard error.
fn run(command: &mut Command) -> Fallible<String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    let remarks = String::from_utf8_lossy(&output.stderr).into_owned();
    if output.status.success() {
        Ok(remarks)
    } else {
        Err(format!("{command:?}: {remarks}").into())
    }
}
