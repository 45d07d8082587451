//! Indices for nodes whose labels are machine integers, without a Python object for each edge.

use std::collections::HashMap;

use mpg_core::{Control, Stage, Stopped};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::column::Packed;
use crate::limits::{Limits, SERIAL};

/// The distinct labels, sources first, in their order of appearance; and both ends as indices.
#[pyfunction]
pub(crate) fn number_nodes<'py>(
    py: Python<'py>,
    ends: [Packed; 2],
    limits: &Limits,
) -> PyResult<(Vec<i64>, [Bound<'py, PyBytes>; 2])> {
    let (labels, ends) = limits.run(py, SERIAL, move |control| {
        let mut numbering = Numbering::with_table(2 * ends[0].len());
        let indices = [numbering.all(&ends[0], control)?, numbering.all(&ends[1], control)?];
        Ok((numbering.labels, indices))
    })?;
    Ok((labels, ends.map(|indices| Packed::to_python(py, &indices))))
}

/// Both maps hold one more than the index of a label, and 0 for a new one.
struct Numbering {
    labels: Vec<i64>,
    small: Vec<usize>,
    others: HashMap<i64, usize>,
}

impl Numbering {
    /// Labels from 0 up to `size` need no hashing.
    fn with_table(size: usize) -> Self {
        Self { labels: Vec::new(), small: vec![0; size], others: HashMap::new() }
    }

    fn all(&mut self, labels: &Packed, control: &Control) -> Result<Vec<[u8; 8]>, Stopped> {
        let mut meter = control.meter(Stage::Reading);
        let mut indices = Vec::with_capacity(labels.len());
        for label in labels.integers() {
            meter.tick(1)?;
            indices.push((self.index(label) as i64).to_ne_bytes());
        }
        Ok(indices)
    }

    fn index(&mut self, label: i64) -> usize {
        let small = usize::try_from(label).ok().and_then(|label| self.small.get_mut(label));
        let count = small.unwrap_or_else(|| self.others.entry(label).or_default());
        if *count == 0 {
            self.labels.push(label);
            *count = self.labels.len();
        }
        *count - 1
    }
}
