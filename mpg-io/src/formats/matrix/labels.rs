//! The labels of a matrix's rows and columns, and the vertices that they name.

use std::collections::HashSet;

use crate::draft::roster::Roster;
use crate::text::Text;
use crate::text::escape::{from_cell, quoted};
use crate::text::flaw::Flaw;
use crate::text::words::is_whole;

/// What stands between the labels in a matrix that mpg writes, and so announces it.
pub(super) const CORNER: &str = r"from\to";

/// What pandas, R and MATLAB put before the number of a row or a column that has no name.
const STAND_INS: [&str; 4] = ["", "V", "X", "Var"];

/// Either list may be empty.
#[derive(Default)]
pub(super) struct Labels<'t> {
    pub(super) corner: Option<Text<'t>>,
    pub(super) rows: Vec<Text<'t>>,
    pub(super) columns: Vec<Text<'t>>,
}

impl<'t> Labels<'t> {
    /// Whether rows and columns have the same labels, in any order.
    pub(super) fn agree(&self) -> bool {
        let set =
            |labels: &[Text<'t>]| HashSet::<_>::from_iter(labels.iter().map(|l| l.content.clone()));
        !self.rows.is_empty() && set(&self.rows) == set(&self.columns)
    }

    /// Whether the rows have labels, all different, and each is that of a column.
    pub(super) fn are_among_the_columns(&self) -> bool {
        let mut columns: HashSet<_> = self.columns.iter().map(|label| &label.content).collect();
        !self.rows.is_empty() && self.rows.iter().all(|label| columns.remove(&label.content))
    }

    /// Whether the labels name the vertices in one way: those of one side may be mere numbering.
    pub(super) fn are_consistent(&self) -> bool {
        self.names().is_some()
    }

    fn names(&self) -> Option<&[Text<'t>]> {
        match (numbering(&self.rows), numbering(&self.columns)) {
            _ if self.rows.is_empty() => Some(&self.columns),
            _ if self.columns.is_empty() || self.agree() => Some(&self.rows),
            // Numbers on both sides that differ are the names of different vertices.
            (_, Some("")) if self.rows.iter().all(|label| is_whole(&label.content)) => None,
            (Some(""), None) if self.columns.iter().all(|label| is_whole(&label.content)) => None,
            (_, Some(_)) => Some(&self.rows),
            (Some(""), None) => Some(&self.columns),
            _ => None,
        }
    }

    /// Adds the `size` vertices to `roster` in the order of the rows, and gives that of each column.
    pub(super) fn declare(&self, size: usize, roster: &mut Roster<'_>) -> Result<Vec<u32>, Flaw> {
        let names = self.names().ok_or_else(|| self.mismatch())?;
        let vertex = |index: usize| match names.get(index) {
            Some(label) => roster.declare_once(&label.map(from_cell)),
            None => roster.declare_once(&Text::new(index.to_string(), 0)),
        };
        let vertices = (0..size).map(vertex).collect::<Result<_, _>>()?;
        if self.agree() {
            return self.columns.iter().map(|label| roster.known(&label.map(from_cell))).collect();
        }
        Ok(vertices)
    }

    pub(super) fn mismatch(&self) -> Flaw {
        let lone = |own: &[Text<'t>], others: &[Text<'t>]| {
            let others: HashSet<_> = others.iter().map(|label| &label.content).collect();
            own.iter().find(|label| !others.contains(&label.content)).cloned()
        };
        let lone = lone(&self.rows, &self.columns).or_else(|| lone(&self.columns, &self.rows));
        let Text { content, offset } = lone.unwrap_or(Text::new("", 0));
        let cause = format!("the label {} needs both a row and a column", quoted(&content));
        Flaw::at(offset, cause)
    }
}

/// What stands before the numbers, if `labels` only count from 0 or 1.
pub(super) fn numbering(labels: &[Text<'_>]) -> Option<&'static str> {
    let counts = |prefix: &str, first: usize| {
        let is = |(label, number): (&Text<'_>, usize)| label.content == format!("{prefix}{number}");
        !labels.is_empty() && labels.iter().zip(first..).all(is)
    };
    STAND_INS.into_iter().find(|prefix| counts(prefix, 1) || prefix.is_empty() && counts(prefix, 0))
}
