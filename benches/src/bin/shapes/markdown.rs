//! The parts of a table as Markdown, which can be printed one by one.

use crate::cell::Cell;
use crate::job::Figures;
use crate::tables::{Column, Table};

const FAILED: &str = "failed";

pub(crate) fn head(table: &Table) -> String {
    let headings = line("game", table.columns.iter().map(|column| column.heading()));
    let rule = line("---", table.columns.iter().map(|_| "---:".to_owned()));
    format!("\n{}:\n\n{headings}\n{rule}", table.title)
}

pub(crate) fn row(table: &Table, name: &str, figures: &Figures) -> String {
    let text = |cell: Option<Cell>| cell.map_or(FAILED.to_owned(), |cell| cell.to_string());
    line(name, table.columns.iter().map(|column| text(column.cell(figures))))
}

/// The geometric mean of each column, and its worst game.
pub(crate) fn foot(table: &Table, rows: &[(&str, Figures)]) -> String {
    let (means, worst): (Vec<_>, Vec<_>) =
        table.columns.iter().map(|&column| summary(column, rows)).unzip();
    format!("{}\n{}", line("geometric mean", means), line("worst", worst))
}

fn summary(column: Column, rows: &[(&str, Figures)]) -> (String, String) {
    let cells = rows.iter().map(|(name, figures)| column.cell(figures).ok_or(name));
    let cells = match cells.collect::<Result<Vec<_>, _>>() {
        Ok(cells) => cells,
        Err(name) => return (FAILED.to_owned(), format!("{FAILED} ({name})")),
    };
    let named = cells.iter().zip(rows);
    let worst = named.reduce(|a, b| if b.0.badness() > a.0.badness() { b } else { a });
    let worst = worst.map(|(cell, (name, _))| format!("{cell} ({name})"));
    (Cell::mean(&cells).to_string(), worst.unwrap_or_default())
}

/// Each job's own time and peak memory.
pub(crate) fn details(rows: &[(&str, Figures)]) -> String {
    let mut list = String::new();
    for (name, figures) in rows {
        for (job, figure) in figures {
            let over = if figure.finished { "" } else { "> " };
            let (seconds, megabytes) = (figure.seconds, figure.peak_bytes / 1e6);
            list += &format!("\n- {name}, {job}: {over}{seconds:.3} s, {megabytes:.0} MB");
        }
    }
    list
}

fn line(first: &str, cells: impl IntoIterator<Item = String>) -> String {
    format!("| {first} | {} |", Vec::from_iter(cells).join(" | "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{Figure, Task};

    /// The mean and the worst ratio, given our seconds and the baseline's on two games. The timeout
    /// is 60 s.
    fn cells(times: [[f64; 2]; 2]) -> String {
        let jobs = [Task::Solve.on(9), Task::Solve.on(9).by_baseline()];
        let figure = |seconds| Figure {
            seconds,
            peak_bytes: 1.0,
            finished: seconds < 60.0,
            allowed_bytes: 1.0,
        };
        let [a, b] = times.map(|pair| jobs.into_iter().zip(pair.map(figure)).collect());
        let (mean, worst) = summary(Column::Time(jobs[0], jobs[1]), &[("a", a), ("b", b)]);
        format!("{mean}, {worst}")
    }

    #[test]
    fn the_worst_is_the_most_time() {
        assert_eq!(cells([[2.0, 1.0], [16.0, 2.0]]), "4.00, 8.00 (b)");
    }

    #[test]
    fn a_run_that_was_cut_short_gives_only_a_bound() {
        assert_eq!(cells([[8.0, 1.0], [60.0, 30.0]]), "> 4.00, > 2.00 (b)");
        assert_eq!(cells([[60.0, 1.0], [6.0, 60.0]]), "unknown, > 60.00 (a)");
    }
}
