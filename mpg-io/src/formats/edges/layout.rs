//! Finding the shape of an edge list: its separator, and its header if it has one.

use super::counts::Counts;
use super::titles::{WEIGHT, could_be_a_row, is_untitled, is_weight, names_ends, names_numbers};
use crate::draft::role::Picked;
use crate::text::cells::{BLANKS, Cutter, Dialect, SEPARATORS, separators};
use crate::text::numeral::is_numeral;
use crate::text::table::{MAX_HEADER_BYTES, Table};
use crate::text::{Text, lines};

/// So many rows show the shape of a list.
const SAMPLE: usize = 20;

/// The lists that `text` may be, judged by its first rows, and the counts above them.
pub(crate) fn find<'t>(text: &'t str, picked: Picked<'_>) -> (Vec<Table<'t>>, Option<Counts>) {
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
        let body = Cutter::of_list(text, offset, separator);
        let rows = sample(&body);
        with_shape(body, &rows, picked).map(|table| (table, rows))
    };
    let mut shapes: Vec<_> = separators(text).filter_map(shape).collect();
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

/// Whether `text` is nearly a list: under some separator, most of its first rows are equally long, or
/// most go on with a number.
pub(crate) fn is_nearly_a_list(text: &str) -> bool {
    separators(text).any(|separator| {
        let rows = sample(&Cutter::of_list(text, 0, separator));
        let most = |is_so: &dyn Fn(&[Text<'_>]) -> bool| {
            2 * rows.iter().filter(|row| row.len() > 1 && is_so(row)).count() > rows.len()
        };
        let width = rows.get(1).map(Vec::len);
        most(&|row| Some(row.len()) == width) || most(&|row| has_weight(&row[1..]))
    })
}

/// Three columns between blanks.
pub(crate) fn plainest(text: &str) -> Table<'_> {
    untitled(Cutter::of_list(text, 0, BLANKS), 3)
}

/// The first rows of `body` that are not empty.
pub(super) fn sample<'t>(body: &Cutter<'t>) -> Vec<Vec<Text<'t>>> {
    let rows = body.rows().map(|(_, cells)| cells);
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
    let titled = Table::under_header(body)?;
    if names_ends(&titled) && !could_be_a_row(&titled, picked) {
        return Some(titled);
    }
    if let Some(table) = commented_header(&body, body.dialect, first.len()).filter(names_ends) {
        return Some(table);
    }
    if rows.iter().take(2).any(|row| row.len() < 2) {
        return None;
    }
    if has_weight(&first[2..]) {
        // A comment is often written by hand, with another separator than the rows.
        let dialects = SEPARATORS.map(|separator| Dialect { separator, ..body.dialect });
        let header = dialects.into_iter().find_map(|d| commented_header(&body, d, first.len()));
        if let Some(table) = header.filter(|table| names_numbers(table, picked)) {
            return Some(table);
        }
    }
    let is_named = has_row_names(&body, rows) && first.get(3).is_some_and(|cell| is_weight(cell));
    if is_named || first_edge(&body, rows).and_then(|row| row.get(2..)).is_some_and(has_weight) {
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
    let has_numbers = titled.has(WEIGHT) || rows.iter().any(|row| has_weight(row));
    if first.len() > 2 && !has_weight(first) && has_numbers {
        return Some(titled);
    }
    // Pairs of ids, which lack their weights, as the reader will say.
    let is_pair = |row: &Vec<Text<'_>>| row.len() == 2;
    (rows.iter().all(is_pair) && (rows.len() > 1 || first.iter().all(|cell| is_weight(cell))))
        .then(|| untitled(body, 2))
}

/// The first of `rows` that is not that of a dead end, which has `""` for its target and its weight.
fn first_edge<'r, 't>(body: &Cutter<'t>, rows: &'r [Vec<Text<'t>>]) -> Option<&'r Vec<Text<'t>>> {
    let is_left_out = |cell: &Text<'_>| cell.content.is_empty() && body.is_quoted(cell);
    rows.iter().find(|row| !row.get(1..3).is_some_and(|cells| cells.iter().all(is_left_out)))
}

fn has_weight(cells: &[Text<'_>]) -> bool {
    cells.iter().any(|cell| is_weight(cell))
}

/// Whether the first edge of a list without a header has no weight where one is sought.
pub(super) fn lacks_weights(table: &Table<'_>, picked: Picked<'_>) -> bool {
    let column = table.column(&[picked.weight.unwrap_or("3")]).ok().flatten();
    let rows = sample(&table.body);
    let cell = first_edge(&table.body, &rows).zip(column).and_then(|(row, column)| row.get(column));
    is_untitled(table) && !has_dictionaries(table) && cell.is_some_and(|cell| !is_weight(cell))
}

/// A table whose columns are called by their numbers.
fn untitled(body: Cutter<'_>, columns: usize) -> Table<'_> {
    let header = (1..=columns).map(|number| number.to_string()).collect();
    Table { header, header_offset: body.offset, body }
}

/// What the first row could be instead, in a list that is taken to have no header.
pub(super) fn other_meaning_of_first_row(table: &Table<'_>) -> Option<&'static str> {
    let first = sample(&table.body).into_iter().next().filter(|_| is_untitled(table))?;
    let counts = first.iter().zip(0..).all(|(cell, number)| cell.content == number.to_string());
    if counts && table.body.dialect.separator != BLANKS {
        return Some("pandas' numbering of the columns");
    }
    let titled = Table::under_header(table.body)?;
    (names_ends(&titled) && !has_dictionaries(table)).then_some("a header")
}

/// The first title or comment above the rows that is a row too. Its mark may be part of an id. After
/// a blank it is more likely prose, so there the ends must be `known`.
pub(super) fn row_above(
    table: &Table<'_>,
    [source, target, weight]: [usize; 3],
    known: impl Fn(&str) -> bool,
) -> Option<usize> {
    let (text, mut cells) = (table.body.text, Vec::new());
    let row = lines::within(text, 0..table.header_offset).find(|line| {
        let after_mark = text[line.clone()].trim_start_matches(['#', '%', '/']);
        let is_apart = after_mark.starts_with([' ', '\t']);
        let start = if is_apart { line.end - after_mark.trim_start().len() } else { line.start };
        table.body.over(start..line.end).row(&mut cells).is_ok()
            && cells.len() == table.header.len()
            && cells.get(weight).is_some_and(|cell| is_weight(cell))
            && (!is_apart || known(&cells[source]) && known(&cells[target]))
    });
    row.map(|line| line.start)
}

/// The table whose header, in `dialect` and with so many `columns`, is the last comment before `body`.
fn commented_header<'t>(body: &Cutter<'t>, dialect: Dialect, columns: usize) -> Option<Table<'t>> {
    let line = lines::within(body.text, 0..body.offset).last()?;
    let titles = body.text[line.clone()].trim_start_matches(['#', '%', '/', ' ', '\t']);
    let header = Table::under_header(Cutter { offset: line.end - titles.len(), dialect, ..*body })?;
    (header.header.len() == columns).then_some(Table { body: *body, ..header })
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
