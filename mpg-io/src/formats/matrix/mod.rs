//! Square tables of weights, as numpy, pandas, R, MATLAB and Scilab save them. The entry in row `i`
//! and column `j` is an edge from `i` to `j`.

mod entries;
mod evidence;
mod grid;
mod labels;
mod write;

use crate::error::Flaw;
use crate::read::Context;
use crate::read::draft::Draft;
use crate::read::edges::DecimalMarks;
use crate::read::sketch::{Sketch, Text};
pub(crate) use entries::Entries;
pub(super) use grid::Grid;

/// What stands between the labels in a matrix that mpg writes, and so announces it.
const CORNER: &str = r"from\to";

pub(crate) fn read(text: &str, context: &mut Context<'_>) -> Result<Draft, Flaw> {
    let grid = match context.is_guess {
        true => Grid::guess(text).ok_or_else(|| Flaw::of_file("this is no square table"))?,
        false => Grid::find(text)?,
    };
    if grid.titles_weights() {
        let cause = "the header has a column of weights, so this is a list of edges and no matrix";
        return Err(Flaw::at(grid.labels.columns[0].offset, cause));
    }
    let mut sketch = Sketch::new(text, context.reader);
    let targets = grid.labels.declare(grid.size(), &mut sketch)?;
    let (mut entries, mut marks) =
        (Entries::new(context.reader), DecimalMarks::new(grid.separator()));
    for (source, row) in (0..).zip(grid.rows()) {
        context.reader.control.check()?;
        for (&target, Text { content, offset }) in targets.iter().zip(row?) {
            let entry =
                Text { content: marks.with_point("weight", content.trim(), offset), offset };
            if entries.is_edge(&entry.content, offset, sketch.growth())? {
                sketch.add_edge([source, target], Some(&entry), offset)?;
            }
        }
    }
    marks.check()?;
    entries.note(true, context);
    if let Some(doubt) = grid.doubt(context.is_guess) {
        context.note(doubt);
    }
    sketch.finish(context)
}
