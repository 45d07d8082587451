//! What every engine is handed: the caller's limits, the tuning, and a share of the work.

use mpg_core::{Control, Meter, Stage};

use crate::tuning::Tuning;

/// The settings of one call.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) control: &'a Control,
    pub(crate) tuning: &'a Tuning,
}

impl<'a> Run<'a> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self { control, tuning: &Tuning::DEFAULT }
    }

    pub(crate) fn meter(self) -> Meter<'a> {
        self.control.meter(Stage::Solving)
    }

    /// A turn that is over after so many `passes`, each of which is the work `pass`.
    pub(crate) fn turn(self, passes: u64, pass: u64) -> Turn<'a> {
        Turn {
            run: self,
            meter: self.meter(),
            delegated: 0,
            limit: passes.saturating_mul(pass.max(1)),
        }
    }
}

/// The work that an engine may do before another is tried. It is counted, and never timed, so every run on a
/// game takes the same course.
pub(crate) struct Turn<'a> {
    pub(crate) run: Run<'a>,
    pub(crate) meter: Meter<'a>,
    delegated: u64,
    limit: u64,
}

impl Turn<'_> {
    /// Adds `work` that another thread's meter has counted.
    pub(crate) fn charge(&mut self, work: u64) {
        self.delegated += work;
    }

    pub(crate) fn spent(&self) -> u64 {
        self.meter.total() + self.delegated
    }

    /// Engines ask this wherever they can leave a valid start behind.
    pub(crate) fn is_over(&self) -> bool {
        self.spent() >= self.limit
    }
}
