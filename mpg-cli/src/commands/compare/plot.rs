//! The cactus plot: how many games each algorithm solves, if each game may take so many seconds.

use std::io;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::results::{Results, Row};

const FONT: (&str, u32) = ("sans-serif", 18);
const CHART_WIDTH: u32 = 600;
const CHART_HEIGHT: u32 = 420;
const LEGEND_WIDTH: u32 = 290;
const LEGEND_ROW: u32 = 26;
/// Shorter times, in seconds, are drawn as this.
const RESOLUTION: f64 = 1e-6;

/// Okabe and Ito's palette for colour-blind readers, without its faint yellow.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// The outlines of the marks, which tell the curves apart in grey print.
const MARKS: [&[(i32, i32)]; 4] = [
    &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
    &[(0, -6), (5, 3), (-5, 3)],
    &[(0, -5), (5, 0), (0, 5), (-5, 0)],
    &[(0, 6), (5, -3), (-5, -3)],
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;

/// What one algorithm solved.
struct Curve<'a> {
    name: &'a str,
    /// The seconds for each solved game, ascending.
    times: Vec<f64>,
    colour: RGBColor,
    mark: &'static [(i32, i32)],
}

impl<'a> Curve<'a> {
    /// Of the algorithm in this `place` among so many `algorithms`.
    fn of(rows: &'a [Row], place: usize, algorithms: usize) -> Self {
        let solved = rows[place..].iter().step_by(algorithms).filter(|row| row.failure().is_none());
        let mut times: Vec<_> =
            solved.map(|row| row.typical().time.as_secs_f64().max(RESOLUTION)).collect();
        times.sort_by(f64::total_cmp);
        let (colour, mark) = (COLOURS[place % COLOURS.len()], MARKS[place % MARKS.len()]);
        Self { name: &rows[place].algorithm, times, colour, mark }
    }

    /// The corners of a line that climbs by one at each time. It spans `seconds`, and its steps.
    fn staircase(&self, seconds: Range<f64>) -> Vec<(f64, usize)> {
        let steps = (0..).zip(&self.times).flat_map(|(done, &at)| [(at, done), (at, done + 1)]);
        let end = seconds.end.max(*self.times.last().unwrap_or(&seconds.start));
        [(seconds.start, 0)].into_iter().chain(steps).chain([(end, self.times.len())]).collect()
    }

    fn mark(&self) -> Polygon<(i32, i32)> {
        Polygon::new(self.mark, self.colour)
    }
}

/// The plot of the `results` of so many `algorithms`.
pub(super) fn svg(results: &Results, algorithms: usize) -> io::Result<String> {
    let (rows, timeout) = (&results.rows, results.timeout.as_secs_f64());
    let curves: Vec<_> = (0..algorithms).map(|place| Curve::of(rows, place, algorithms)).collect();
    let height = CHART_HEIGHT.max(LEGEND_ROW * (algorithms as u32 + 1));
    let mut svg = String::new();
    let page = SVGBackend::with_string(&mut svg, (CHART_WIDTH + LEGEND_WIDTH, height));
    draw(page.into_drawing_area(), &curves, rows.len() / algorithms, timeout)
        .map_err(io::Error::other)?;
    Ok(svg)
}

fn draw(page: Area<'_>, curves: &[Curve<'_>], games: usize, timeout: f64) -> Drawn {
    page.fill(&WHITE)?;
    let (left, right) = page.split_horizontally(CHART_WIDTH);
    chart(&left, curves, games, timeout)?;
    legend(&right, curves)?;
    page.present()
}

fn chart(area: &Area<'_>, curves: &[Curve<'_>], games: usize, timeout: f64) -> Drawn {
    let seconds = decades(curves);
    let mut chart = ChartBuilder::on(area);
    chart.margin(20).x_label_area_size(44).y_label_area_size(50);
    // With a margin, so that rounding loses no label at either end.
    let axis = seconds.start * 0.99..seconds.end * 1.01;
    let mut chart = chart.build_cartesian_2d(axis.log_scale(), 0..games)?;
    chart
        .configure_mesh()
        .x_desc("seconds for each game")
        .y_desc(format!("games solved, of {games}"))
        .x_label_formatter(&|&seconds| ((seconds / RESOLUTION).round() / 1e6).to_string())
        .label_style(FONT)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.12))
        .draw()?;
    for curve in curves {
        // Nothing is known of what would be solved after the timeout.
        let corners = curve.staircase(seconds.start..seconds.end.min(timeout));
        chart.draw_series(LineSeries::new(corners, curve.colour.stroke_width(2)))?;
        // Among hundreds of games, a mark for each would hide the line.
        let tops = (1..).zip(&curve.times).step_by(games.div_ceil(30));
        chart.draw_series(tops.map(|(done, &at)| EmptyElement::at((at, done)) + curve.mark()))?;
    }
    Ok(())
}

/// Beside the chart, where it covers no curve.
fn legend(area: &Area<'_>, curves: &[Curve<'_>]) -> Drawn {
    for (row, curve) in (1..).zip(curves) {
        let line = PathElement::new([(-14, 0), (14, 0)], curve.colour.stroke_width(2));
        let label = Text::new(format!("{} ({})", curve.name, curve.times.len()), (22, -6), FONT);
        area.draw(
            &(EmptyElement::at((20, row * LEGEND_ROW as i32)) + line + curve.mark() + label),
        )?;
    }
    Ok(())
}

/// The powers of ten, two or more apart, between which all times lie.
fn decades(curves: &[Curve<'_>]) -> Range<f64> {
    let exponents = || curves.iter().flat_map(|curve| &curve.times).map(|time| time.log10());
    let low = exponents().reduce(f64::min).unwrap_or(0.0).floor();
    let high = exponents().fold(low + 2.0, f64::max).ceil();
    10_f64.powf(low)..10_f64.powf(high)
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::super::results::{Trial, Verdict};
    use super::*;

    #[test]
    fn a_curve_climbs_at_the_median_time_of_each_game_that_was_solved() {
        let row = |seconds: &[u64], verdict| {
            let run = |&seconds| Trial {
                verdict,
                time: Duration::from_secs(seconds),
                work: 0,
                eve_wins: None,
            };
            let runs = seconds.iter().map(run).collect();
            Row { file: String::new(), algorithm: String::new(), runs }
        };
        let ours = [
            row(&[90, 5, 30], Verdict::Agrees),
            row(&[1], Verdict::Timeout),
            row(&[2], Verdict::Agrees),
        ];
        let rows =
            Vec::from_iter(ours.into_iter().flat_map(|ours| [row(&[7], Verdict::Agrees), ours]));
        let curves = [Curve::of(&rows, 1, 2)];
        let corners = [(1.0, 0), (2.0, 0), (2.0, 1), (30.0, 1), (30.0, 2), (100.0, 2)];
        assert_eq!(curves[0].staircase(decades(&curves)), corners);
    }
}
