//! Fits exponents to the results of the `paper` benchmark, and draws their plot.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;
use mpg_benches::{COLOURS, FONT, Fallible, exponent, legend};
use plotters::prelude::*;

/// Reads what `cargo bench -p mpg-benches --features criterion --bench paper` has saved.
#[derive(Parser)]
struct Options {
    /// Where criterion keeps its results
    #[arg(long, default_value = "target/criterion")]
    results: PathBuf,
    /// Where to write the plot, as SVG
    #[arg(long)]
    plot: Option<PathBuf>,
}

/// Parameters, each with its seconds.
type Series = Vec<(f64, f64)>;

fn main() -> Fallible {
    let Options { results, plot } = Options::parse();
    let product = series(&results.join("product"))?;
    let rates = product.iter().map(|(edges, seconds)| format!("{:.0}", edges / seconds / 1e6));
    println!(
        "product: time ~ edges^{:.2}; million edges a second: {}",
        exponent(&product),
        rates.collect::<Vec<_>>().join(", ")
    );
    let sums = series(&results.join("weight-sum"))?;
    let times = sums.iter().map(|(_, seconds)| format!("{:.2}", seconds * 1e3));
    println!(
        "weight-sum: time ~ N^{:.3}; ms: {}",
        exponent(&sums),
        times.collect::<Vec<_>>().join(", ")
    );

    for (family, graph) in [("tolls", "digit-set"), ("loans", "weight-sum")] {
        for method in ["product", "lifting"] {
            let cost = |graph| cost(&results.join(family).join(format!("{method}-{graph}")));
            println!(
                "{family}, {method}: interval {}; {graph} {}",
                cost("interval")?,
                cost("paper")?
            );
        }
    }

    let mut curves = Vec::new();
    for (graph, vertices) in
        ["interval", "digit-set"].into_iter().flat_map(|graph| (2..=4).map(move |n| (graph, n)))
    {
        let points = series(&results.join(graph).join(format!("n={vertices}")))?;
        let label = format!("{graph}, n = {vertices}: N^{:.2}", exponent(&points));
        println!("{label}");
        curves.push((label, points));
    }
    plot.map_or(Ok(()), |path| draw(&path, &curves))
}

/// The time of the benchmark in `folder`, which is named by its counted work.
fn cost(folder: &Path) -> Fallible<String> {
    let (work, seconds) = series(folder)?.pop().ok_or("no result")?;
    Ok(format!("{:.1} ms, {:.1} ns a step", seconds * 1e3, seconds * 1e9 / work))
}

/// The benchmarks in `folder` whose names are numbers.
fn series(folder: &Path) -> Fallible<Series> {
    let mut points = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))? {
        let entry = entry?;
        if let Ok(parameter) = entry.file_name().to_string_lossy().parse::<f64>() {
            let estimates: serde_json::Value =
                serde_json::from_slice(&fs::read(entry.path().join("new/estimates.json"))?)?;
            points.push((
                parameter,
                estimates["median"]["point_estimate"].as_f64().ok_or("no median")? / 1e9,
            ));
        }
    }
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(points)
}

fn draw(path: &Path, curves: &[(String, Series)]) -> Fallible {
    let area = SVGBackend::new(path, (720, 440)).into_drawing_area();
    area.fill(&WHITE)?;
    let range = |pick: fn(&(f64, f64)) -> f64, room: f64| {
        let all = curves.iter().flat_map(|(_, points)| points).map(pick);
        (all.clone().fold(f64::MAX, f64::min) / 1.5..all.fold(0.0, f64::max) * room).log_scale()
    };
    let mut chart = ChartBuilder::on(&area);
    let mut chart = chart
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(range(|p| p.0, 40.0), range(|p| p.1, 1.5))?;
    let power = |value: &f64| format!("{value:.0e}");
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("N, the bound on the weights").y_desc("seconds for the product").label_style(FONT);
    mesh.light_line_style(WHITE).x_label_formatter(&power).y_label_formatter(&power).draw()?;
    for (index, (label, points)) in curves.iter().enumerate() {
        let style = COLOURS[index % 3].stroke_width(if index < 3 { 1 } else { 3 });
        let key = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style);
        chart.draw_series(LineSeries::new(points.iter().copied(), style))?.label(label).legend(key);
    }
    legend(&mut chart)?;
    Ok(area.present()?)
}
