//! The entries for the vertices, in each syntax.

use std::ops::Range;

use super::columns::{Columns, FIELDS, Field};
use super::context::Context;
use super::root::Root;
use super::titles::{self, MISSING};
use crate::draft::role::next_player;
use crate::text::escape::from_cell;
use crate::text::flaw::Flaw;
use crate::text::json::{Json, Records, Value};
use crate::text::scanner::Scanner;
use crate::text::table::{Row, Table};
use crate::text::{Text, pieces};

/// Reads the entries in `range`, in one piece for each thread: the first id of a piece has to be
/// sought among all.
fn in_pieces(
    range: Range<usize>,
    seam: impl Fn(usize) -> Option<usize>,
    context: &Context<'_>,
    read: impl Fn(Range<usize>) -> Result<Columns, Flaw> + Sync,
) -> Result<Columns, Flaw> {
    let (share, end) = (range.len() / rayon::current_num_threads(), range.end);
    let seam = |offset| Some(offset + share).filter(|&offset| offset < end).and_then(&seam);
    let pieces = pieces::parse(range.clone(), seam, context.control, &read)?;
    let (is_cut, all) =
        (pieces.len() > 1, pieces.into_iter().reduce(Columns::joined).unwrap_or_default());
    // Only in one piece does each entry that comes a second time keep its place.
    if is_cut && all.order(context.ids.game).is_err() { read(range) } else { Ok(all) }
}

/// The objects under `vertices`.
pub(super) fn of_json(root: &Root<'_>, context: &Context<'_>) -> Result<Columns, Flaw> {
    let list = root.require("vertices")?;
    let end = list.offset + list.text.len();
    let mut json = Json::over(root.text, list.offset..end);
    json.require(b'[', "an array")?;
    if json.eat(b']') {
        return json.require_end().map(|()| Columns::default());
    }
    let seam = |offset| Some(offset + memchr::memchr(b'{', &root.text.as_bytes()[offset..end])?);
    in_pieces(json.offset..end, seam, context, |range| {
        let (mut json, mut columns) = (Json::over(root.text, range.clone()), Columns::default());
        let mut records = Records::new(FIELDS);
        loop {
            let (offset, record) = (json.start(), records.next(&mut json)?);
            columns.add(
                context,
                offset,
                #[inline(always)]
                |field| record[field as usize].map(Value::scalar).transpose(),
            )?;
            // Only the last piece may close the array. No other may end within a comment.
            let goes_on = match range.end == end {
                true => json.goes_on(b']')?,
                false => {
                    json.require(b',', "','").map(|()| !json.rest().trim_ascii().is_empty())?
                }
            };
            if !goes_on {
                return json.require_end().map(|()| columns);
            }
        }
    })
}

/// The rows of a table, which may also have the columns `others`.
pub(super) fn of_table(
    text: &str,
    others: &[&str],
    context: &Context<'_>,
) -> Result<Columns, Flaw> {
    let unknown = "this is not a solution in JSON, CSV or PGSolver's format, nor a machine in HOA";
    let columns: &[&[&str]] = &[&["id"], &["winner", "value", "credit"]];
    let table = Table::find(text, columns)
        .ok_or_else(|| Table::passed_limit(text, columns).unwrap_or(Flaw::of_file(unknown)))?;
    let positions = titles::positions(&table, FIELDS, others)?;
    let seam = pieces::after_lines(text, |_| true);
    in_pieces(table.body.offset..text.len(), seam, context, |range| {
        let mut columns = Columns::default();
        table.for_each_row(table.body.over(range), |row| {
            let id = |column| id(&table, &row, column, context);
            columns.add(
                context,
                row.offset,
                #[inline(always)]
                |field| {
                    let Some(column) = positions[field as usize] else { return Ok(None) };
                    Ok(match field {
                        Field::Id => id(column),
                        Field::Move => {
                            id(column).filter(|id| **id != *MISSING || context.ids.has(id))
                        }
                        _ => titles::cell(&row, Some(column)),
                    })
                },
            )
        })?;
        Ok(columns)
    })
}

/// Blanks around an id count even without quotes, if the game has that id: early files are so.
#[inline(always)]
fn id<'r, 't>(
    table: &Table<'t>,
    row: &Row<'r, 't>,
    column: usize,
    context: &Context<'_>,
) -> Option<Text<'r>> {
    let cell = row.cells.get(column)?;
    match table.body.padded(cell).map(from_cell).filter(|id| context.ids.has(id)) {
        Some(id) => Some(Text::new(id, cell.offset)),
        None => table.id(row, column).filter(|id| !id.is_empty()),
    }
}

/// Whether `text` starts with the header, or with an id and a winner.
pub(super) fn is_paritysol(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    scanner.keyword("paritysol") || scanner.natural("").is_ok() && next_player(&mut scanner).is_ok()
}

/// Perhaps `paritysol N;`, then `ID WINNER [MOVE];` for each vertex.
pub(super) fn of_paritysol(text: &str, context: &Context<'_>) -> Result<Columns, Flaw> {
    let (mut scanner, mut columns) = (Scanner::new(text), Columns::default());
    if scanner.keyword("paritysol") {
        scanner.natural("the number of vertices")?;
        scanner.take(b';');
    }
    let id = |scanner: &mut Scanner<'_>, what| {
        let (offset, _) = (scanner.start(), scanner.natural(what)?);
        let digits = text[offset..scanner.offset].trim_start_matches(['+', '0']);
        Ok::<_, Flaw>(Text::new(if digits.is_empty() { "0" } else { digits }, offset))
    };
    while scanner.peek().is_some() {
        let (vertex, winner) =
            (id(&mut scanner, "the id of a vertex")?, next_player(&mut scanner)?);
        let has_move = scanner.peek().is_some_and(|byte| byte != b';');
        let target = has_move.then(|| id(&mut scanner, "a move or ';'")).transpose()?;
        scanner.end_statement("';'")?;
        columns.add(
            context,
            vertex.offset,
            #[inline(always)]
            |field| {
                Ok(match field {
                    Field::Id => Some(vertex.view()),
                    Field::Winner => Some(Text::new(["0", "1"][winner as usize], vertex.offset)),
                    Field::Move => target.as_ref().map(Text::view),
                    _ => None,
                })
            },
        )?;
    }
    Ok(columns)
}
