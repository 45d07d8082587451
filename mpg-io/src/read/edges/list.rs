//! Finding the shape of an edge list: its separator, and its header if it has one.

use super::columns::{SOURCE, TARGET, TIME, WEIGHT, short_ends};
use crate::error::Flaw;
use crate::read::cells::{BLANKS, Cutter, Dialect};
use crate::read::role::{Picked, is_called};
use crate::read::sketch::Text;
use crate::read::table::{MAX_HEADER_BYTES, MAX_TITLE_LINES, Table};
use crate::read::weights::is_numeral;
use crate::read::{UNDIRECTED, lines};

/// So many rows show the shape of a list.
const SAMPLE: usize = 20;

/// Tabs and semicolons come first, because their cells may hold blanks and decimal commas.
const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', BLANKS];

/// The list that `text` is, judged by its first rows.
pub(super) fn find<'t>(text: &'t str, picked: Picked<'_>) -> Option<Table<'t>> {
    let tables = SEPARATORS.map(|separator| {
        let body = Cutter { text, offset: 0, dialect: Dialect { separator, is_list: true } };
        let rows = sample(&body);
        with_shape(body, &rows, picked).map(|table| (table, rows))
    });
    // A row that differs from the others is a fault to report, unless another separator mends it.
    let score = |(table, rows): &(Table<'_>, Vec<Vec<Text<'_>>>)| {
        (table.header.len() < 3, rows.iter().any(|row| row.len() < table.header.len()))
    };
    tables.into_iter().flatten().min_by_key(score).map(|(table, _)| table)
}

/// Three columns between blanks.
pub(super) fn plainest(text: &str) -> Table<'_> {
    untitled(Cutter { text, offset: 0, dialect: Dialect { separator: BLANKS, is_list: true } }, 3)
}

/// The first rows of `body`.
fn sample<'t>(body: &Cutter<'t>) -> Vec<Vec<Text<'t>>> {
    let (mut body, mut rows) = (body.clone(), Vec::new());
    while rows.len() < SAMPLE && body.next_line() {
        let mut cells = Vec::new();
        if body.is_at_comment() {
            body.line();
        } else if body.clone().line().len() > MAX_HEADER_BYTES && rows.is_empty()
            || body.row(&mut cells).is_err()
        {
            break;
        } else if cells.iter().any(|cell| !cell.content.is_empty()) {
            rows.push(cells);
        }
    }
    rows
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
    if names_ends(&titled) {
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
    let has_weight = |row: &Vec<Text<'_>>| row.get(2).is_some_and(is_weight);
    let is_named = has_row_names(&body, rows) && first.get(3).is_some_and(is_weight);
    if is_named || has_weight(first) {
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

fn is_weight(cell: &Text<'_>) -> bool {
    is_numeral(&cell.content) || cell.content.starts_with('{')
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

fn names_ends(table: &Table<'_>) -> bool {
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

/// Whether the first row is `0,1,2`, or longer, which is what pandas calls columns without names.
pub(super) fn opens_with_column_numbers(table: &Table<'_>) -> bool {
    let counts = |row: &Vec<Text<'_>>| row.iter().zip(0..).all(|(c, n)| c.content == n.to_string());
    is_untitled(table)
        && table.body.dialect.separator != BLANKS
        && sample(&table.body).first().is_some_and(counts)
}

/// The first comment above a list without a header that is a row, if its mark is part of an id.
pub(super) fn commented_row_above(table: &Table<'_>, weight: usize) -> Option<usize> {
    let (text, mut cells) = (table.body.text, Vec::new());
    let above = if is_untitled(table) { table.header_offset } else { 0 };
    let row = lines::within(text, 0..above).find(|line| {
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

/// SNAP starts a comment with "Undirected graph", and KONECT with "sym".
pub(super) fn refuse_undirected(table: &Table<'_>) -> Result<(), Flaw> {
    let text = table.body.text;
    for line in lines::within(text, 0..table.header_offset).take(MAX_TITLE_LINES) {
        let remark = text[line.clone()].to_ascii_lowercase();
        let words = remark.trim_start_matches(['#', '%', '/', ' ', '\t']);
        if words.starts_with("undirected") || remark.starts_with("% sym ") {
            return Err(Flaw::at(line.start, UNDIRECTED));
        }
    }
    Ok(())
}
