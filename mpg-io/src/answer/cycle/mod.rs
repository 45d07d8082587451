//! Best cycles, to and from files.

mod read;
mod write;

use mpg_core::Extremum;

pub(super) use read::{Heading, SavedCycle};

/// The title of the CSV column that holds the value. It records the question, too.
fn value_title(extremum: Extremum, is_ratio: bool) -> &'static str {
    match (extremum, is_ratio) {
        (Extremum::Least, false) => "min_mean",
        (Extremum::Least, true) => "min_ratio",
        (Extremum::Greatest, false) => "max_mean",
        (Extremum::Greatest, true) => "max_ratio",
    }
}
