//! Square tables of weights, as numpy, pandas, R, MATLAB and Scilab save them. The entry in row `i`
//! and column `j` is an edge from `i` to `j`.

mod evidence;
pub(super) mod grid;
mod labels;
pub(super) mod octave;
mod outline;
mod rows;
mod write;

use super::codec::{Codec, Fields, Recognition};
use super::entries::Entries;
use crate::draft::game::Draft;
use crate::draft::settle::Settled;
use crate::note::{passed_over, plain};
use crate::text::flaw::Flaw;
use crate::text::lines;
use crate::text::marks::DecimalMarks;
use grid::Grid;

pub(super) const CODEC: Codec = Codec {
    recognition: Recognition::Shape(evidence::candidate),
    read,
    fields: Fields::Placed(None),
    write: write::write,
};

fn read<'r>(text: &str, mut draft: Draft<'r>) -> Result<Settled<'r>, Flaw> {
    let grid = match draft.is_guess {
        true => Grid::guess(text).ok_or_else(|| Flaw::of_file("this is no square table"))?,
        false => Grid::find(text)?,
    };
    if grid.titles_weights() {
        let cause = "the header has a column of weights, so this is a list of edges and no matrix";
        return Err(grid.labels.columns[0].flaw(cause));
    }
    if let Some([rows, columns]) = octave::shape(text).filter(|&shape| shape != [grid.size(); 2]) {
        let cause =
            format!("the comments promise {rows} rows of {columns}; is the file cut short?");
        return Err(Flaw::at(0, cause));
    }
    let targets = grid.labels.declare(grid.size(), &mut draft.roster)?;
    let mut entries = Entries::new(draft.reader.no_edge.as_ref());
    let mut marks = DecimalMarks::new(grid.separator());
    for (source, row) in (0..).zip(grid.rows()) {
        draft.reader.control.check()?;
        for (&target, cell) in targets.iter().zip(&row) {
            let entry = marks.with_point("weight", cell.map(str::trim));
            if entries.is_edge(&entry, &draft.growth)? {
                draft.add_edge([source, target], Some(&entry), [None; 2], entry.offset)?;
            }
        }
    }
    marks.check()?;
    entries.note(true, &mut draft.notes);
    if let Some(doubt) = grid.doubt(draft.is_guess) {
        draft.notes.add(plain(doubt));
    }
    let titled = "the text above the matrix is taken for a title, and not for labels";
    draft.notes.add_if(grid.has_title && grid.labels.columns.is_empty(), plain(titled));
    if let Some(offset) = grid.commented_row {
        draft.notes.add(passed_over(lines::place(text, offset).0));
    }
    draft.settle()
}
