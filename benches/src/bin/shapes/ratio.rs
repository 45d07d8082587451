//! Ratios that stay honest when a run was cut short.

use std::fmt;

use mpg_benches::geometric_mean;

/// A measured ratio. The true one may be larger if a run above the line was cut short, and smaller
/// if one below it was.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio {
    pub(crate) value: f64,
    pub(crate) may_be_larger: bool,
    pub(crate) may_be_smaller: bool,
}

impl Ratio {
    pub(crate) fn mean(ratios: &[Self]) -> Self {
        Self {
            value: geometric_mean(&Vec::from_iter(ratios.iter().map(|ratio| ratio.value))),
            may_be_larger: ratios.iter().any(|ratio| ratio.may_be_larger),
            may_be_smaller: ratios.iter().any(|ratio| ratio.may_be_smaller),
        }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.may_be_larger, self.may_be_smaller) {
            (false, false) => write!(f, "{:.2}", self.value),
            (true, false) => write!(f, "> {:.2}", self.value),
            (false, true) => write!(f, "< {:.2}", self.value),
            (true, true) => f.write_str("unknown"),
        }
    }
}
