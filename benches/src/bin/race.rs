//! Times an outside command beside ours, in turns, and draws the plot.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use clap::Parser;
use mpg_benches::{COLOURS, FONT, Fallible, geometric_mean, legend, median};
use plotters::prelude::*;
use wait_timeout::ChildExt;

/// Times whole processes on each file, in turns, and prints the medians as a Markdown table.
/// The file is added to each command as its last argument.
#[derive(Parser)]
struct Race {
    /// The command to compare with
    #[arg(long)]
    peer: String,
    /// Our command, to which `--threads N` is added
    #[arg(long, default_value = "target/release/mpg solve --format summary")]
    ours: String,
    /// The numbers of threads to run ours with
    #[arg(long, value_delimiter = ',', default_value = "1,2")]
    threads: Vec<u16>,
    /// How many times each command runs on each file
    #[arg(long, default_value_t = 5)]
    runs: usize,
    /// A command that has spent this many seconds on a file takes no more turns on it
    #[arg(long, default_value_t = 10)]
    enough: u64,
    /// A run is ended after this many seconds, and counts as that long
    #[arg(long, default_value_t = 600)]
    timeout: u64,
    /// Leave out the files that take the peer fewer seconds than this
    #[arg(long, default_value_t = 0.0)]
    at_least: f64,
    /// Where to write the plot, as SVG
    #[arg(long)]
    plot: Option<PathBuf>,
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

/// A file's name with the median of each command, the peer's first.
type Row = (String, Vec<f64>);

fn main() -> Fallible {
    let race = Race::parse();
    let titles: Vec<String> =
        race.threads.iter().map(|count| format!("mpg --threads {count}")).collect();
    println!(
        "| game | peer | {} |\n| --- | ---: |{}",
        titles.join(" | "),
        " ---: |".repeat(titles.len())
    );
    let mut rows = Vec::new();
    for file in &race.files {
        let times = race.medians(file)?;
        if times[0] >= race.at_least {
            let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let cells =
                times[1..].iter().map(|time| format!(" {time:.3} s, {:.1}× |", times[0] / time));
            println!("| {name} | {:.3} s |{}", times[0], cells.collect::<String>());
            rows.push((name, times));
        }
    }
    let mean = |column| {
        let ratios: Vec<f64> =
            rows.iter().map(|(_, times): &Row| times[0] / times[column]).collect();
        format!(" {:.1}× |", geometric_mean(&ratios))
    };
    println!("| geometric mean | |{}", (1..=titles.len()).map(mean).collect::<String>());
    race.plot.as_ref().map_or(Ok(()), |path| plot(path, &titles, &rows))
}

impl Race {
    fn medians(&self, file: &Path) -> Fallible<Vec<f64>> {
        let ours = self.threads.iter().map(|count| format!("{} --threads {count}", self.ours));
        let commands: Vec<String> = std::iter::once(self.peer.clone()).chain(ours).collect();
        let mut times = vec![Vec::new(); commands.len()];
        for _ in 0..self.runs {
            for (command, times) in commands.iter().zip(&mut times) {
                if times.iter().sum::<Duration>() < Duration::from_secs(self.enough) {
                    times.push(self.time(command, file)?);
                }
            }
        }
        Ok(times.into_iter().map(median).collect())
    }

    fn time(&self, command: &str, file: &Path) -> Fallible<Duration> {
        let words = shlex::split(command).unwrap_or_default();
        let (program, arguments) =
            words.split_first().ok_or_else(|| format!("cannot split {command:?}"))?;
        let (timeout, start) = (Duration::from_secs(self.timeout), Instant::now());
        let mut child =
            Command::new(program).args(arguments).arg(file).stdout(Stdio::null()).spawn()?;
        match child.wait_timeout(timeout)? {
            Some(status) if status.success() => Ok(start.elapsed()),
            Some(status) => Err(format!("{command} {}: {status}", file.display()).into()),
            None => Ok(child.kill().and_then(|()| child.wait()).map(|_| timeout)?),
        }
    }
}

fn plot(path: &Path, titles: &[String], rows: &[Row]) -> Fallible {
    let area = SVGBackend::new(path, (720, 110 + 36 * rows.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let times = rows.iter().flat_map(|(_, times)| times.iter().copied());
    let range = times.clone().fold(f64::MAX, f64::min) / 2.0..times.fold(0.0, f64::max) * 20.0;
    let lines = (0..rows.len() as i32 - 1).into_segmented();
    let mut chart = ChartBuilder::on(&area);
    let mut chart = chart
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(110)
        .build_cartesian_2d(range.log_scale(), lines)?;
    let name = |line: &SegmentValue<i32>| match line {
        SegmentValue::CenterOf(index) => {
            rows.get(*index as usize).map(|row| row.0.clone()).unwrap_or_default()
        }
        _ => String::new(),
    };
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("seconds, whole process").label_style(FONT).light_line_style(WHITE);
    mesh.y_labels(rows.len()).y_label_formatter(&name).x_label_formatter(&f64::to_string).draw()?;
    let titles = std::iter::once("peer").chain(titles.iter().map(String::as_str));
    for (column, (title, colour)) in titles.zip(COLOURS.into_iter().cycle()).enumerate() {
        let dot = |(line, row): (i32, &Row)| {
            Circle::new((row.1[column], SegmentValue::CenterOf(line)), 5, colour.filled())
        };
        chart
            .draw_series((0..).zip(rows).map(dot))?
            .label(title)
            .legend(move |at| Circle::new(at, 5, colour.filled()));
    }
    legend(&mut chart)?;
    Ok(area.present()?)
}
