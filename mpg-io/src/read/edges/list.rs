//! Finding the shape of an edge list: its separator, and its header if it has one.

use super::columns::{SOURCE, TARGET, TIME, WEIGHT, short_ends};
use super::counts::Counts;
use crate::read::cells::{BLANKS, Cutter, Dialect, SEPARATORS};
use crate::read::lines;
use crate::read::role::{Picked, is_called};
use crate::read::sketch::Text;
use crate::read::table::{MAX_HEADER_BYTES, Table};
use crate::read::weights::is_numeral;
use crate::text::words::NoNumber;

/// So many rows show the shape of a list.
const SAMPLE: usize = 20;

/// The lists that `text` may be, judged by its first rows, and the counts above them.
pub(super) fn find<'t>(text: &'t str, picked: Picked<'_>) -> (Vec<Table<'t>>, Option<Counts>) {
    let tables = shapes(text, 0, picked);
    let counted =
        Counts::find(text).filter(|_| !tables.iter().any(names_ends)).and_then(|counts| {
            let tables = shapes(text, counts.end, picked);
            (tables.first()?.header.len() > 2).then_some((tables, Some(counts)))
        });
    counted.unwrap_or((tables, None))
}

/// The best ways to cut `text` from `offset` on, if they differ.
fn shapes<'t>(text: &'t str, offset: usize, picked: Picked<'_>) -> Vec<Table<'t>> {
    let shape = |separator| {
        let body = Cutter { text, offset, dialect: Dialect { separator, is_list: true } };
        let rows = sample(&body);
        with_shape(body, &rows, picked).map(|table| (table, rows))
    };
    let mut shapes: Vec<_> = SEPARATORS.into_iter().filter_map(shape).collect();
    // A row that differs from the others is a fault to report, unless another separator mends it.
    let faults = |(table, rows): &(Table<'_>, Vec<Vec<Text<'_>>>)| {
        let has_short_row = rows.iter().any(|row| row.len() < table.header.len());
        // In "a, b, 3" the blanks only follow the separator.
        let follows_mark =
            |cell: &Text<'_>| text[..cell.offset].trim_end().ends_with([',', ';', '|']);
        let only_pads = table.body.dialect.separator == BLANKS
            && rows.iter().flat_map(|row| row.iter().skip(1).take(2)).any(follows_mark);
        let is_narrow = table.header.len() < 3;
        [!names_ends(table), is_narrow, lacks_weights(table, picked), has_short_row, only_pads]
    };
    let fewest = shapes.iter().map(faults).min();
    shapes.retain(|shape| Some(faults(shape)) == fewest);
    let cells =
        |rows: &[Vec<Text<'t>>]| Vec::from_iter(rows.iter().flatten().map(|c| c.content.clone()));
    shapes.dedup_by(|(_, later), (_, earlier)| cells(later) == cells(earlier));
    shapes.into_iter().map(|(table, _)| table).collect()
}

/// Three columns between blanks.
pub(super) fn plainest(text: &str) -> Table<'_> {
    untitled(Cutter { text, offset: 0, dialect: Dialect { separator: BLANKS, is_list: true } }, 3)
}

/// The first rows of `body` that are not empty.
pub(super) fn sample<'t>(body: &Cutter<'t>) -> Vec<Vec<Text<'t>>> {
    let rows = body.rows().map_while(Result::ok).map(|(_, cells)| cells);
    let rows = rows.filter(|cells| cells.iter().any(|cell| !cell.content.is_empty()));
    if body.has_long_row(MAX_HEADER_BYTES) { Vec::new() } else { rows.take(SAMPLE).collect() }
}

fn with_shape<'t>(
    mut body: Cutter<'t>,
    rows: &[Vec<Text<'t>>],
    picked: Picked<'_>,
) -> Option<Table<'t>> {
    if rows.is_empty() {
        // Only a header can show that this is a list, of no edges.
        body.offset = body.text.len();
        let mut tables =
            (3..=5).filter_map(|columns| commented_header(&body, body.dialect, columns));
        return tables.find(names_ends);
    }
    let first = rows.first().filter(|first| first.len() >= 2)?;
    let start = body.text[..first[0].offset].trim_end_matches([' ', '\t']).len();
    body.offset = start;
    let titled = Table::under_header(body.clone())?;
    if names_ends(&titled) && !could_be_a_row(&titled, picked) {
        return Some(titled);
    }
    if let Some(table) = commented_header(&body, body.dialect, first.len()).filter(names_ends) {
        return Some(table);
    }
    if rows.iter().take(2).any(|row| row.len() < 2) {
        return None;
    }
    if first.iter().skip(2).any(is_weight) {
        // A comment is often written by hand, with another separator than the rows.
        let dialects = SEPARATORS.map(|separator| Dialect { separator, ..body.dialect });
        let header = dialects.into_iter().find_map(|d| commented_header(&body, d, first.len()));
        if let Some(table) = header.filter(|table| names_numbers(table, picked)) {
            return Some(table);
        }
    }
    let is_named = has_row_names(&body, rows) && first.get(3).is_some_and(is_weight);
    let has_weight = first_edge(&body, rows).is_some_and(|row| row.iter().skip(2).any(is_weight));
    if is_named || has_weight {
        let mut table = untitled(body, first.len() - usize::from(is_named));
        if is_named {
            table.header.insert(0, String::new());
        }
        return Some(table);
    }
    // R calls columns that have no name V1, V2 and so on.
    if first.len() > 2 && titled.header.iter().zip(1..).all(|(title, n)| *title == format!("v{n}"))
    {
        return Some(untitled(titled.body, first.len()));
    }
    let has_number = |row: &Vec<Text<'_>>| row.iter().any(is_weight);
    if first.len() > 2 && !has_number(first) && (titled.has(WEIGHT) || rows.iter().any(has_number))
    {
        return Some(titled);
    }
    // Pairs of ids, which lack their weights, as the reader will say.
    let is_pair = |row: &Vec<Text<'_>>| row.len() == 2;
    (rows.iter().all(is_pair) && (rows.len() > 1 || first.iter().all(is_weight)))
        .then(|| untitled(body, 2))
}

/// The first of `rows` that is not that of a dead end, which has `""` for its target and its weight.
fn first_edge<'r, 't>(body: &Cutter<'t>, rows: &'r [Vec<Text<'t>>]) -> Option<&'r Vec<Text<'t>>> {
    let is_left_out = |cell: &Text<'_>| cell.content.is_empty() && body.is_quoted(cell);
    rows.iter().find(|row| !row.get(1..3).is_some_and(|cells| cells.iter().all(is_left_out)))
}

fn is_weight(cell: &Text<'_>) -> bool {
    is_weight_or_fault(&cell.content)
}

/// `nan` and its like count, so that the reader can say what is wrong with them.
fn is_weight_or_fault(cell: &str) -> bool {
    is_numeral(cell) || cell.starts_with('{') || cell.len() > 1 && NoNumber::of(cell).is_some()
}

/// Whether the first edge of a list without a header has no weight where one is sought.
pub(super) fn lacks_weights(table: &Table<'_>, picked: Picked<'_>) -> bool {
    let column = table.column(&[picked.weight.unwrap_or("3")]).ok().flatten();
    let rows = sample(&table.body);
    let cell = first_edge(&table.body, &rows).zip(column).and_then(|(row, column)| row.get(column));
    is_untitled(table) && !has_dictionaries(table) && cell.is_some_and(|cell| !is_weight(cell))
}

/// Whether a header that names the ends has a number for its third title, and none for the weights.
pub(super) fn could_be_a_row(table: &Table<'_>, picked: Picked<'_>) -> bool {
    let is_picked = |title: &String| picked.weight.is_some_and(|name| is_called(title, name));
    table.header.get(2).is_some_and(|title| is_weight_or_fault(title))
        && !table.has(WEIGHT)
        && !table.header.iter().any(is_picked)
}

/// Whether a comment, cut into the header of `table`, tells where the weights or the times are.
/// Unless it names the ends, they come first, and a word there is taken for prose.
fn names_numbers(table: &Table<'_>, picked: Picked<'_>) -> bool {
    let ends = if names_ends(table) || short_ends(table).is_some() { 0 } else { 2 };
    let is_picked = |title: &str| {
        !is_numeral(title) && picked.weight.iter().chain(&picked.time).any(|n| is_called(title, n))
    };
    table.header.iter().map(String::as_str).enumerate().skip(ends).any(|(index, title)| {
        // The fourth column is the time even without a header.
        WEIGHT.contains(&title) || TIME.contains(&title) && index != 3 || is_picked(title)
    })
}

pub(super) fn names_ends(table: &Table<'_>) -> bool {
    table.has(SOURCE) && table.has(TARGET)
}

/// A table whose columns are called by their numbers.
fn untitled(body: Cutter<'_>, columns: usize) -> Table<'_> {
    let header = (1..=columns).map(|number| number.to_string()).collect();
    Table { header, header_offset: body.offset, body }
}

pub(super) fn is_untitled(table: &Table<'_>) -> bool {
    let titles = table.header.iter().filter(|title| !title.is_empty());
    titles.zip(1..).all(|(title, number)| title.parse() == Ok(number))
}

/// What the first row could be instead, in a list that is taken to have no header.
pub(super) fn other_meaning_of_first_row(table: &Table<'_>) -> Option<&'static str> {
    let first = sample(&table.body).into_iter().next().filter(|_| is_untitled(table))?;
    let counts = first.iter().zip(0..).all(|(cell, number)| cell.content == number.to_string());
    if counts && table.body.dialect.separator != BLANKS {
        return Some("pandas' numbering of the columns");
    }
    let titled = Table::under_header(table.body.clone())?;
    (names_ends(&titled) && !has_dictionaries(table)).then_some("a header")
}

/// The first title or comment above the rows that is a row too, if its mark is part of an id.
pub(super) fn row_above(table: &Table<'_>, weight: usize) -> Option<usize> {
    let (text, mut cells) = (table.body.text, Vec::new());
    let row = lines::within(text, 0..table.header_offset).find(|line| {
        let mut alone = Cutter { text: &text[..line.end], offset: line.start, ..table.body };
        !text[line.clone()].trim_start_matches(['#', '%', '/']).starts_with([' ', '\t'])
            && alone.row(&mut cells).is_ok()
            && cells.len() == table.header.len()
            && cells.get(weight).is_some_and(is_weight)
    });
    row.map(|line| line.start)
}

/// The table whose header, in `dialect` and with so many `columns`, is the last comment before `body`.
fn commented_header<'t>(body: &Cutter<'t>, dialect: Dialect, columns: usize) -> Option<Table<'t>> {
    let line = lines::within(body.text, 0..body.offset).last()?;
    let titles = body.text[line.clone()].trim_start_matches(['#', '%', '/', ' ', '\t']);
    let header = Table::under_header(Cutter { offset: line.end - titles.len(), dialect, ..*body })?;
    (header.header.len() == columns).then(|| Table { body: body.clone(), ..header })
}

/// Whether `rows` start with `"1"`, `"2"` and so on, as R names them, and have three cells more.
fn has_row_names(body: &Cutter<'_>, rows: &[Vec<Text<'_>>]) -> bool {
    let is_named = |(row, number): (&Vec<Text<'_>>, usize)| {
        let is_quoted = |cell: usize| body.is_quoted(&row[cell]);
        row.len() > 3
            && row[0].content == number.to_string()
            && is_quoted(0)
            && (!is_quoted(1) || !is_numeral(&row[2].content))
    };
    rows.iter().zip(1..).all(is_named)
}

/// Whether each row starts with a name that has no title above it, as R and pandas can write.
pub(super) fn rows_have_names(table: &Table<'_>) -> bool {
    let (body, rows, columns) = (&table.body, sample(&table.body), table.header.len());
    let is_longer =
        |row: &Vec<Text<'_>>| row.len() == columns + 1 && !row[columns].content.is_empty();
    let count_from =
        |first: usize| rows.iter().zip(first..).all(|(row, n)| row[0].content.parse() == Ok(n));
    // An unquoted decimal comma makes a row longer too, so there the names must be R's own.
    let are_names = match body.dialect.separator {
        b',' => has_row_names(body, &rows),
        _ => count_from(0) || count_from(1) || rows.iter().all(|row| body.is_quoted(&row[0])),
    };
    !rows.is_empty() && rows.iter().all(is_longer) && are_names
}

/// Whether the third cell of a row holds all the edge's attributes, as networkx writes by default.
pub(super) fn has_dictionaries(table: &Table<'_>) -> bool {
    let rows = sample(&table.body);
    let third = rows.first().and_then(|row| row.get(2));
    table.body.dialect.is_list && third.is_some_and(|cell| cell.content.starts_with('{'))
}
