//! The results as Markdown.

use std::collections::BTreeSet;

use crate::job::{Figures, Job};
use crate::ratio::Ratio;
use crate::rows::Line;

/// The name of a shape, with its figures.
type Shape<'a> = (&'a str, Figures);

const FAILED: &str = "failed";

/// For each line, the geometric mean and the worst shape.
pub(crate) fn summary(lines: &[Line], shapes: &[Shape<'_>]) -> String {
    let row = |line: &Line| {
        let ratios = shapes.iter().map(|(name, figures)| line.ratio(figures).ok_or(name));
        let [mean, worst] = match ratios.collect::<Result<Vec<_>, _>>() {
            Ok(ratios) => [Ratio::mean(&ratios).to_string(), worst(line, &ratios, shapes)],
            Err(name) => [FAILED.to_owned(), format!("{FAILED} ({name})")],
        };
        vec![line.title(), line.target.to_owned(), mean, worst]
    };
    markdown(["ratio", "target", "mean", "worst"], lines.iter().map(row))
}

fn worst(line: &Line, ratios: &[Ratio], shapes: &[Shape<'_>]) -> String {
    let named = ratios.iter().zip(shapes);
    let worst = named.reduce(|a, b| if line.badness(*b.0) > line.badness(*a.0) { b } else { a });
    worst.map(|(ratio, (name, _))| format!("{ratio} ({name})")).unwrap_or_default()
}

/// Each line's ratio on each shape.
pub(crate) fn ratios(lines: &[Line], shapes: &[Shape<'_>]) -> String {
    let cell = |line: &Line, figures: &Figures| Some(line.ratio(figures)?.to_string());
    by_shape("ratio", lines, shapes, Line::title, cell)
}

/// Each job's time and peak memory on each shape.
pub(crate) fn figures(jobs: &BTreeSet<Job>, shapes: &[Shape<'_>]) -> String {
    let cell = |job: &Job, figures: &Figures| {
        let figure = figures.get(job)?;
        let over = if figure.finished { "" } else { "> " };
        Some(format!("{over}{:.3} s, {:.0} MB", figure.seconds, figure.peak_bytes / 1e6))
    };
    by_shape("command", jobs, shapes, Job::to_string, cell)
}

fn by_shape<T: Copy>(
    corner: &str,
    items: impl IntoIterator<Item = T>,
    shapes: &[Shape<'_>],
    title: impl Fn(T) -> String,
    cell: impl Fn(T, &Figures) -> Option<String>,
) -> String {
    let row = |item| {
        let cells = shapes.iter().map(|shape| cell(item, &shape.1).unwrap_or(FAILED.to_owned()));
        [title(item)].into_iter().chain(cells).collect()
    };
    let header = [corner].into_iter().chain(shapes.iter().map(|&(name, _)| name));
    markdown(header, items.into_iter().map(row))
}

fn markdown<'a>(
    header: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item = Vec<String>>,
) -> String {
    let header: Vec<String> = header.into_iter().map(String::from).collect();
    let mut rule = vec!["---:".to_owned(); header.len()];
    rule[0].pop();
    [header, rule].into_iter().chain(rows).map(|row| format!("| {} |\n", row.join(" | "))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{Figure, Task};
    use crate::rows::Quotient;

    /// The mean and the worst cell, given the seconds of the baseline and of ours on two shapes.
    /// The timeout is 60 s.
    fn cells(quotient: fn(Job, Job) -> Quotient, times: [[f64; 2]; 2]) -> String {
        let jobs = [Task::BaselineSolve.on(9), Task::Solve.on(9)];
        let figure = |seconds| Figure {
            seconds,
            peak_bytes: 1.0,
            finished: seconds < 60.0,
            allowed_bytes: 1.0,
        };
        let [a, b] = times.map(|pair| jobs.into_iter().zip(pair.map(figure)).collect());
        let line = Line { quotient: quotient(jobs[0], jobs[1]), target: "target" };
        summary(&[line], &[("a", a), ("b", b)]).rsplit("target | ").next().unwrap().to_owned()
    }

    #[test]
    fn the_worst_is_the_least_speedup_or_the_most_time() {
        let times = [[2.0, 1.0], [16.0, 2.0]];
        assert_eq!(cells(Quotient::Speedup, times), "4.00 | 2.00 (a) |\n");
        assert_eq!(cells(Quotient::Time, times), "4.00 | 8.00 (b) |\n");
    }

    #[test]
    fn a_run_that_was_cut_short_gives_only_a_bound() {
        assert_eq!(cells(Quotient::Time, [[8.0, 1.0], [60.0, 30.0]]), "> 4.00 | > 2.00 (b) |\n");
        assert_eq!(
            cells(Quotient::Speedup, [[60.0, 1.0], [6.0, 60.0]]),
            "unknown | < 0.10 (b) |\n"
        );
    }
}
