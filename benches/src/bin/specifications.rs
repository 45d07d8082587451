//! Times us beside Spot on specifications in HOA, and draws a cactus plot.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use clap::Parser;
use mpg_benches::{COLOURS, FONT, Fallible, geometric_mean, legend, median};
use mpg_core::Player;
use mpg_io::Reader;
use plotters::prelude::*;
use wait_timeout::ChildExt;

/// Runs whole processes on each file, in turns, compares the verdicts, and prints the medians as
/// Markdown.
#[derive(Parser)]
struct Bench {
    /// Spot's program
    #[arg(long, default_value = "ltlsynt")]
    ltlsynt: PathBuf,
    /// Ours
    #[arg(long, default_value = "target/release/mpg")]
    mpg: PathBuf,
    /// How many times each command runs on each file
    #[arg(long, default_value_t = 5)]
    runs: usize,
    /// A run is ended after this many seconds, and has solved nothing
    #[arg(long, default_value_t = 600)]
    timeout: u64,
    /// The table has the files that take Spot at least so many seconds
    #[arg(long, default_value_t = 0.05)]
    at_least: f64,
    /// Where to write the plot, as SVG
    #[arg(long)]
    plot: Option<PathBuf>,
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

const TITLES: [&str; 5] = [
    "ltlsynt --realizability",
    "mpg solve",
    "mpg solve, one thread",
    "mpg values, six gains",
    "mpg values, a gain for each signal",
];

/// A file that both have solved, with the seconds under each of the titles.
struct Row {
    name: String,
    seconds: Vec<f64>,
}

/// The time of a run, and whether it has called the file realizable, if it has said either.
type Outcome = (Duration, Option<bool>);

fn main() -> Fallible {
    let (bench, mut rows) = (Bench::parse(), Vec::new());
    for file in &bench.files {
        let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        match bench.measure(file)? {
            (seconds, [Some(theirs), Some(ours)]) if theirs == ours => {
                rows.push(Row { name, seconds })
            }
            (_, [Some(_), Some(_)]) => return Err(format!("{name}: the verdicts differ").into()),
            (_, [theirs, ours]) => println!("{name}: Spot says {theirs:?}, and mpg {ours:?}\n"),
        }
    }
    rows.sort_by(|a, b| b.seconds[0].total_cmp(&a.seconds[0]));
    let slow = &rows[..rows.partition_point(|row| row.seconds[0] >= bench.at_least)];
    println!("| file | {} |\n| --- |{}", TITLES.join(" | "), " ---: |".repeat(TITLES.len()));
    for Row { name, seconds } in slow {
        println!(
            "| {name} |{}",
            String::from_iter(seconds.iter().map(|own| format!(" {own:.3} |")))
        );
    }
    println!(
        "\n| time of | over | files | mean | least | most |\n| --- | --- | ---: | ---: | ---: | ---: |"
    );
    for (above, below) in [(0, 1), (0, 2), (3, 1), (4, 1)] {
        for rows in [slow, &rows] {
            let ratios =
                Vec::from_iter(rows.iter().map(|row| row.seconds[above] / row.seconds[below]));
            let [least, most] =
                [f64::min, f64::max].map(|pick| ratios.iter().copied().fold(f64::NAN, pick));
            let (above, below, count, mean) =
                (TITLES[above], TITLES[below], rows.len(), geometric_mean(&ratios));
            println!("| {above} | {below} | {count} | {mean:.1} | {least:.1} | {most:.1} |");
        }
    }
    bench.plot.as_ref().map_or(Ok(()), |path| plot(path, &rows))
}

impl Bench {
    /// The median of each command, and the verdicts of the first two.
    fn measure(&self, file: &Path) -> Fallible<(Vec<f64>, [Option<bool>; 2])> {
        let words = |text: &str| Vec::from_iter(text.split(' ').map(String::from));
        let values = |limits| [words("values --format summary"), gains(file, limits)].concat();
        let commands = [
            (&self.ltlsynt, words("--realizability --from-pgame")),
            (&self.mpg, words("solve --format summary")),
            (&self.mpg, words("solve --format summary --threads 1")),
            (&self.mpg, values([5, 1])),
            (&self.mpg, values([usize::MAX; 2])),
        ];
        let mut outcomes = vec![Vec::new(); commands.len()];
        for _ in 0..self.runs.max(1) {
            for ((program, arguments), outcomes) in commands.iter().zip(&mut outcomes) {
                outcomes.push(self.run(Command::new(program).args(arguments).arg(file))?);
            }
        }
        let seconds =
            outcomes.iter().map(|all| median(all.iter().map(|&(time, _)| time).collect()));
        let is_solved = |column: usize| outcomes[column][0].1.is_some();
        if is_solved(1) && !(2..commands.len()).all(is_solved) {
            return Err(format!("{}: a run with gains has failed", file.display()).into());
        }
        Ok((seconds.collect(), [0, 1].map(|column| outcomes[column][0].1)))
    }

    fn run(&self, command: &mut Command) -> Fallible<Outcome> {
        let start = Instant::now();
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        if child.wait_timeout(Duration::from_secs(self.timeout))?.is_none() {
            child.kill().and_then(|()| child.wait())?;
        }
        let (time, mut said) = (start.elapsed(), String::new());
        child.stdout.ok_or("no pipe")?.read_to_string(&mut said)?;
        let has_verdict = said.contains("REALIZABLE") || said.contains("verified");
        Ok((time, has_verdict.then(|| !said.to_lowercase().contains("unrealizable"))))
    }
}

/// Options that give prices of 1 to 7 to so many outputs of `file`, and gains of 1 to 3 to so many
/// inputs. The signals and their numbers are seeded.
fn gains(file: &Path, limits: [usize; 2]) -> Vec<String> {
    let Ok(input) = Reader::new().read_path(file) else { return Vec::new() };
    let mut signals =
        input.model().specification().map_or(Vec::new(), |own| own.signals().to_vec());
    let (mut dice, mut options) = (fastrand::Rng::with_seed(0), Vec::new());
    dice.shuffle(&mut signals);
    for ((player, range), limit) in
        [(Player::Eve, -7..=-1), (Player::Adam, 1..=3)].into_iter().zip(limits)
    {
        let theirs = signals.iter().filter(|signal| signal.owner == player).take(limit);
        options
            .extend(theirs.map(|own| format!("--gain={}={}", own.name, dice.i32(range.clone()))));
    }
    options
}

/// For each command, how many files it solves within each time.
fn plot(path: &Path, rows: &[Row]) -> Fallible {
    let area = SVGBackend::new(path, (720, 420)).into_drawing_area();
    area.fill(&WHITE)?;
    let all = rows.iter().flat_map(|row| row.seconds.iter().copied());
    let range = all.clone().fold(f64::MAX, f64::min) / 4.0..all.fold(0.0, f64::max) * 1.5;
    let mut chart = ChartBuilder::on(&area);
    let chart = chart.margin(12).x_label_area_size(44).y_label_area_size(70);
    let mut chart = chart.build_cartesian_2d(0..rows.len() + 1, range.log_scale())?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("files solved").y_desc("seconds for each, whole process").label_style(FONT);
    mesh.light_line_style(WHITE).y_label_formatter(&f64::to_string).draw()?;
    for (column, colour) in [0, 1, 3].into_iter().zip(COLOURS) {
        let mut seconds = Vec::from_iter(rows.iter().map(|row| row.seconds[column]));
        seconds.sort_by(f64::total_cmp);
        chart
            .draw_series(LineSeries::new((1..).zip(seconds), colour.stroke_width(2)))?
            .label(TITLES[column])
            .legend(move |at| Circle::new(at, 5, colour.filled()));
    }
    legend(&mut chart)?;
    Ok(area.present()?)
}
