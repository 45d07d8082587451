//! A table with a row for each edge: `source,target,weight[,owner]`.

use mpg_core::Game;

use super::Context;
use super::sketch::Sketch;
use super::table::{Column, Table};
use crate::error::Flaw;
use crate::escape::{from_cell, quoted};

const SOURCE: Column = &["source", "from", "src"];
const TARGET: Column = &["target", "to", "dst", "destination"];
const WEIGHT: Column = &["weight", "effect", "payoff", "reward"];
const OWNER: Column = &["owner", "player"];

pub(super) fn is_edge_list(text: &str) -> bool {
    Table::find(text, &[SOURCE, TARGET]).is_some()
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Game, Flaw> {
    let no_header = || Flaw::at(0, "found no header with the columns source, target and weight");
    let table = Table::find(text, &[SOURCE, TARGET]).ok_or_else(no_header)?;
    let (source, target, weight) =
        (table.require(SOURCE)?, table.require(TARGET)?, table.require(WEIGHT)?);
    let owner = table.column(OWNER)?;

    // The sources come first, so that vertices keep the order of their rows.
    let mut sketch = Sketch::new(context);
    let mut marks = DecimalMarks { point: table.separator != b';', comma: false };
    table.for_each_row(|row| {
        let (id, offset) =
            row.cell(source).ok_or_else(|| Flaw::at(row.offset, "this row has no source"))?;
        let vertex = sketch.mention(from_cell(id), offset);
        if let Some((number, _)) = row.cell(weight) {
            marks.learn(number);
        }
        row.cell(owner).map_or(Ok(()), |(word, offset)| sketch.set_owner(vertex, word, offset))
    })?;
    table.for_each_row(|row| {
        let mut vertex =
            |column| row.cell(column).map(|(id, at)| sketch.mention(from_cell(id), at));
        match (vertex(source).zip(vertex(target)), row.cell(weight)) {
            (Some(ends), Some((number, offset))) => {
                sketch.add_edge(ends.into(), &marks.with_point(number, offset)?, offset)
            }
            (Some(ends), None) => Err(sketch.weightless(ends.into(), row.offset)),
            (None, Some(_)) => Err(Flaw::at(row.offset, "this row has a weight but no target")),
            (None, None) if row.is_complete() => Ok(()),
            (None, None) => {
                Err(Flaw::at(row.offset, "this row has no target; is the file cut short?"))
            }
        }
    })?;
    sketch.build(context)
}

/// Which marks the table is known to use for decimals, rather than for thousands.
struct DecimalMarks {
    point: bool,
    comma: bool,
}

impl DecimalMarks {
    fn learn(&mut self, number: &str) {
        self.point |= number.contains('.') && !could_be_thousands(number, '.');
        self.comma |= number.contains(',') && !could_be_thousands(number, ',');
    }

    fn with_point(&self, number: &str, offset: usize) -> Result<String, Flaw> {
        for (mark, known, other) in [('.', self.point, self.comma), (',', self.comma, false)] {
            if (other || !known) && could_be_thousands(number, mark) {
                let (number, whole) = (quoted(number), number.replace(mark, ""));
                let cause = format!(
                    "the weight {number} is ambiguous; write {whole} for thousands, or add a 0 for decimals"
                );
                return Err(Flaw::at(offset, cause));
            }
        }
        Ok(if number.contains('.') || number.matches(',').count() > 1 {
            number.into()
        } else {
            number.replace(',', ".")
        })
    }
}

fn could_be_thousands(number: &str, mark: char) -> bool {
    let Some((lead, group)) = number.trim_start_matches(['+', '-', '−']).split_once(mark) else {
        return false;
    };
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&lead.len())
        && !lead.starts_with('0')
        && group.len() == 3
        && digits(lead)
        && digits(group)
}
