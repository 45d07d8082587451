//! Some edges of a sketch that follow each other in the file.

use super::times::Times;
use super::weights::{Growth, Weights};

/// Edges by columns. Batches are filled side by side, and never copied into one.
#[derive(Default)]
pub(super) struct Batch {
    pub(super) ends: Vec<[u32; 2]>,
    /// One for each edge, or none in a parity game.
    pub(super) weights: Weights,
    pub(super) times: Times,
    /// In a table, where each edge has its target. Those are looked up last, when most are known as
    /// sources.
    pub(super) targets: Vec<usize>,
}

impl Batch {
    pub(super) fn with_room(edges: usize, reads_times: bool) -> Self {
        let mut batch = Self { times: Times::new(reads_times), ..Self::default() };
        batch.ends.reserve(edges);
        batch.weights.numerators.reserve(edges);
        batch
    }

    /// Adds an edge with its weight and time, which come with their offsets, unless one is at fault.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        ends: [u32; 2],
        (weight, offset): (&str, usize),
        time: Option<(&str, usize)>,
        growth: &Growth,
    ) -> Option<()> {
        self.weights.push(weight, offset, growth).ok()?;
        if let Some((time, offset)) = time {
            // The weight stays behind, but a bad time is the end of the whole reading.
            self.times.set(self.ends.len(), time.trim(), offset, growth).ok()?;
        }
        self.ends.push(ends);
        Some(())
    }
}
