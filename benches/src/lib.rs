//! What the drivers share: a little statistics, and the look of their plots.

use std::time::Duration;

use plotters::coord::CoordTranslate;
use plotters::prelude::*;

/// The result of a driver.
pub type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// From Okabe and Ito's palette for colour-blind readers.
pub const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];

/// The font of all labels.
pub const FONT: (&str, u32) = ("sans-serif", 16);

/// Draws the legend of `chart`.
pub fn legend<'a, 'b: 'a>(
    chart: &mut ChartContext<'a, SVGBackend<'b>, impl CoordTranslate>,
) -> Fallible {
    let mut legend = chart.configure_series_labels();
    Ok(legend
        .label_font(FONT)
        .background_style(WHITE)
        .position(SeriesLabelPosition::LowerRight)
        .draw()?)
}

/// The middle one of `times`, in seconds; of two middle ones, the shorter.
pub fn median(mut times: Vec<Duration>) -> f64 {
    times.sort_unstable();
    times.get(times.len().saturating_sub(1) / 2).map_or(f64::NAN, Duration::as_secs_f64)
}

/// The geometric mean of `ratios`.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The `e` for which `y = c·xᵉ` fits `points` best, by least squares on their logarithms.
pub fn exponent(points: &[(f64, f64)]) -> f64 {
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let (x0, y0) = (geometric_mean(&xs), geometric_mean(&ys));
    let centred = points.iter().map(|(x, y)| ((x / x0).ln(), (y / y0).ln()));
    centred.clone().map(|(x, y)| x * y).sum::<f64>() / centred.map(|(x, _)| x * x).sum::<f64>()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_power_law_gives_its_exponent() {
        let points = [1.0_f64, 10.0, 500.0].map(|x| (x, 7.0 * x.powf(0.75)));
        assert!((super::exponent(&points) - 0.75).abs() < 1e-9);
    }
}
