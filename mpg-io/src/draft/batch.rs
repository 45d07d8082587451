//! Some edges that follow each other in the file.

use mpg_core::Int;

use super::times::Times;
use crate::text::Text;
use crate::text::flaw::Flaw;
use crate::text::numbers::Numbers;
use crate::text::numeral::Growth;

/// Edges by columns. Batches are filled side by side, and never copied into one.
#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) ends: Vec<[u32; 2]>,
    /// One for each edge, or none in a parity game.
    pub(crate) weights: Numbers,
    pub(crate) times: Times,
    /// In a table, where each edge has its target. Those are looked up last, when most are known as
    /// sources.
    pub(crate) targets: Vec<usize>,
}

impl Batch {
    pub(crate) fn with_room(edges: usize, reads_times: bool) -> Self {
        let mut batch = Self { times: Times::new(reads_times), ..Self::default() };
        batch.ends.reserve(edges);
        batch.weights.numerators.reserve(edges);
        batch
    }

    /// Adds an edge with its weight and time, unless one is at fault.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        ends: [u32; 2],
        weight: &Text<'_>,
        time: Option<&Text<'_>>,
        growth: &Growth,
    ) -> Result<(), Flaw> {
        self.weights.push("the weight", weight, growth)?;
        // The weight stays behind, but a bad time is the end of the whole reading.
        time.map_or(Ok(()), |time| self.times.set(self.ends.len(), time, growth))?;
        self.ends.push(ends);
        Ok(())
    }

    /// Adds an edge whose weight is `numerator` over the draft's denominator.
    pub(crate) fn push(&mut self, ends: [u32; 2], numerator: Int) {
        self.ends.push(ends);
        self.weights.numerators.push(numerator);
    }

    /// The ends of each edge with its numerator.
    pub(crate) fn edges(&self) -> impl Iterator<Item = ([u32; 2], Int)> {
        self.ends.iter().copied().zip(self.weights.numerators.iter())
    }
}
