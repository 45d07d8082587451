//! Numbers that stay honest when a run was cut short.

use std::fmt;

use mpg_benches::geometric_mean;

/// A measured time or ratio, of which less is better. The true one may be larger if a run above the
/// line was cut short, and smaller if one below it was.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) value: f64,
    pub(crate) may_be_larger: bool,
    pub(crate) may_be_smaller: bool,
}

impl Cell {
    pub(crate) fn mean(cells: &[Self]) -> Self {
        Self {
            value: geometric_mean(&Vec::from_iter(cells.iter().map(|cell| cell.value))),
            may_be_larger: cells.iter().any(|cell| cell.may_be_larger),
            may_be_smaller: cells.iter().any(|cell| cell.may_be_smaller),
        }
    }

    /// A key by which the worst is the greatest. A run of ours that did not finish is worse than
    /// any that did.
    pub(crate) fn badness(self) -> (bool, f64) {
        (self.may_be_larger, self.value)
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = match (self.may_be_larger, self.may_be_smaller) {
            (false, false) => "",
            (true, false) => "> ",
            (false, true) => "< ",
            (true, true) => return f.write_str("unknown"),
        };
        let places = if self.value < 0.1 { 3 } else { 2 };
        write!(f, "{sign}{:.places$}", self.value)
    }
}
