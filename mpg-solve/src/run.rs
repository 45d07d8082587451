//! What every engine is handed: the caller's limits and the tuning.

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
}
