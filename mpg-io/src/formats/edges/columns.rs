//! Which column of a table holds what.

use std::cell::LazyCell;

use super::layout::{has_dictionaries, lacks_weights, sample};
use super::titles::{OWNER, SOURCE, TARGET, TIME, WEIGHT, is_untitled, short_ends};
use crate::draft::direction::Direction;
use crate::draft::game::Draft;
use crate::draft::unread::{Holder, Unread};
use crate::note::priorities_unused;
use crate::note::{Hint, NOT_THE_TIME, NOT_THE_WEIGHT, Notes, TIME_GUESSED, plain};
use crate::text::Text;
use crate::text::escape::{SHOWN_NAMES, printable, quoted};
use crate::text::flaw::Flaw;
use crate::text::numeral::is_numeral;
use crate::text::table::Table;
use crate::text::words::is_natural;

/// Titles that often stand above the numbers of the rows.
const ROW_NUMBER: &[&str] =
    &["index", "idx", "id", "row", "no", "key", "edge", "edge_id", "#", "unnamed: 0"];

/// The names of a source and a target that belong together.
const PAIRS: [[&str; 2]; 5] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["src", "destination"],
];

pub(super) struct Columns {
    pub(super) source: usize,
    pub(super) target: usize,
    pub(super) weight: usize,
    pub(super) owner: Option<usize>,
    /// Another column that could hold the owner, and must not contradict it.
    pub(super) second_owner: Option<usize>,
    pub(super) time: Option<usize>,
    /// Whether the weight's cell is a dictionary that holds it.
    pub(super) has_dictionaries: bool,
    pub(super) directions: Vec<(usize, Direction)>,
}

impl Columns {
    pub(super) fn of(table: &Table<'_>, draft: &mut Draft<'_>) -> Result<Self, Flaw> {
        let (reader, notes, unread) = (draft.reader, &mut draft.notes, &mut draft.unread);
        let (is_untitled, has_dictionaries) = (is_untitled(table), has_dictionaries(table));
        let lower =
            [&reader.weight, &reader.time].map(|name| name.as_deref().map(str::to_ascii_lowercase));
        let [picked, picked_time] = lower.each_ref().map(Option::as_deref);
        let among = |names: &[&str], taken: Option<&str>| {
            table.column(&Vec::from_iter(names.iter().copied().filter(|&name| taken != Some(name))))
        };
        let weight = match picked {
            _ if has_dictionaries => Some(2),
            Some(name) => table.column(&[name])?,
            None if is_untitled => Some(table.column(&["3"])?.unwrap_or(table.header.len())),
            None => among(WEIGHT, picked_time)?,
        };
        let name = picked.unwrap_or(if is_untitled { "3" } else { WEIGHT[0] });
        let weight = weight.filter(|_| !lacks_weights(table, reader.picked()));
        let (weight, owner) = (weight.ok_or_else(|| no_weight(table, name))?, table.column(OWNER)?);
        let mut time = match picked_time {
            _ if has_dictionaries || !reader.reads_times => None,
            Some(name) => table.column(&[name])?,
            None if is_untitled => table.column(&["4"])?.filter(|&time| time != weight),
            None => among(TIME, picked)?,
        };
        notes.add_if(
            time.is_some() && is_untitled && picked_time.is_none(),
            TIME_GUESSED.after("column 4"),
        );
        let [source, target] = match named_ends(table, notes)? {
            Some(ends) => ends,
            None => guessed_ends(table, [Some(weight), owner, time], notes)?,
        };
        let taken = [Some(source), Some(target), Some(weight), time];
        let (mut second_owner, mut directions) = (None, Vec::new());
        let rows = LazyCell::new(|| sample(&table.body));
        for (index, title) in table.titles().enumerate().filter(|&(i, _)| !taken.contains(&Some(i)))
        {
            directions.extend(Direction::of(title).map(|direction| (index, direction)));
            if title.is_empty() {
                survey_untitled(&rows, index, unread);
            }
            if title.is_empty() || owner == Some(index) {
                continue;
            }
            let column = format!("the column \"{title}\"");
            if TIME.contains(&title) && !reader.reads_times {
                time.get_or_insert(index);
            } else if TIME.contains(&title) && picked_time.is_none() {
                notes.add(NOT_THE_TIME.after(column));
            } else if title == "priority" {
                notes.add(priorities_unused());
            } else if OWNER.contains(&title) {
                second_owner = Some(index);
                notes.add(plain("could be the owner, but is not read").after(column));
            } else if picked.is_none() && WEIGHT.contains(&title.trim_end_matches(".1")) {
                notes.add(NOT_THE_WEIGHT.after(column));
            } else if picked.is_none() && is_untitled && title == "4" {
                notes.add(NOT_THE_WEIGHT.after("column 4"));
            } else if !is_set_aside(title, is_untitled) {
                unread.add(Holder::Table, title);
                continue;
            }
            unread.add_known(Holder::Table, title);
        }
        Ok(Self { source, target, weight, owner, second_owner, time, has_dictionaries, directions })
    }
}

/// Whether a column that is not read only numbers the rows, or is one that the user has turned down
/// by picking another.
fn is_set_aside(title: &str, is_untitled: bool) -> bool {
    [ROW_NUMBER, WEIGHT, TIME].iter().any(|names| names.contains(&title))
        || is_untitled && title == "3"
}

/// Takes note of a column without a title, by the name that pandas gives it, unless it is empty.
fn survey_untitled(rows: &[Vec<Text<'_>>], column: usize, unread: &mut Unread) {
    let name = format!("Unnamed: {column}");
    let mut cells = rows.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty());
    match cells.clone().next() {
        None => {}
        // It numbers the rows.
        Some(_) if column == 0 && cells.all(|cell| is_natural(cell)) => {
            unread.add_known(Holder::Table, &name)
        }
        Some(_) => unread.add(Holder::Table, &name),
    }
}

/// The refusal of a `table` that has no column `name`, or no numbers in it.
fn no_weight(table: &Table<'_>, name: &str) -> Flaw {
    let cause = match (is_untitled(table), table.has(&[name])) {
        (true, true) => format!("column {name} holds no weights"),
        (true, false) => {
            format!(
                "there is no column {}; without a header, they are numbered from 1",
                quoted(name)
            )
        }
        (false, _) => format!("the header has no column {}", quoted(name)),
    };
    let rows = sample(&table.body);
    let is_numeric = |&(column, title): &(usize, &String)| {
        let cells = rows.iter().filter_map(|row| row.get(column)).map(|cell| &cell.content);
        let mut cells = cells.filter(|cell| !cell.is_empty()).peekable();
        let is_end = [SOURCE, TARGET, &["", "1", "2"]].iter().any(|ends| ends.contains(&&**title));
        !is_end && cells.peek().is_some() && cells.all(|cell| is_numeral(cell))
    };
    let numeric = table.header.iter().enumerate().filter(is_numeric);
    let numeric: Vec<_> = numeric.take(SHOWN_NAMES).map(|(_, title)| quoted(title)).collect();
    let flaw = Flaw::at(table.header_offset, cause).with_hint(Hint::Weight);
    match numeric.is_empty() {
        true => flaw,
        false => flaw.and(format_args!("there are numbers under {}", numeric.join(", "))),
    }
}

/// The source and the target, if the header names both. Among several, a pair counts.
fn named_ends(table: &Table<'_>, notes: &mut Notes) -> Result<Option<[usize; 2]>, Flaw> {
    let (Some(source), Some(target)) = (table.column(SOURCE)?, table.column(TARGET)?) else {
        return Ok(None);
    };
    let is_there = |name: &&str| table.header.iter().any(|title| title == name);
    let names: Vec<&str> = SOURCE.iter().chain(TARGET).copied().filter(is_there).collect();
    if names.len() == 2 {
        return Ok(Some([source, target]));
    }
    let names = names.join(", ");
    let Some([source, target]) = PAIRS.into_iter().find(|pair| pair.iter().all(is_there)) else {
        let cause =
            format!("any of the columns {names} could be an end; rename the one that is not");
        return Err(Flaw::at(table.header_offset, cause));
    };
    notes.add(plain(format!(
        "of the columns {names}, edges lead from \"{source}\" to \"{target}\""
    )));
    Ok(table.column(&[source])?.zip(table.column(&[target])?).map(Into::into))
}

/// Among the columns that are not `taken`, a short pair, or else the first two that have a title.
fn guessed_ends(
    table: &Table<'_>,
    taken: [Option<usize>; 3],
    notes: &mut Notes,
) -> Result<[usize; 2], Flaw> {
    let title = |index: usize| table.header[index].as_str();
    let is_free = |&index: &usize| {
        !title(index).is_empty() && !TIME.contains(&title(index)) && !taken.contains(&Some(index))
    };
    let free: Vec<_> = (0..table.header.len()).filter(is_free).collect();
    let ends = match (short_ends(table).filter(|ends| ends.iter().all(is_free)), &free[..]) {
        (Some(ends), _) => ends,
        (None, &[first, _, _, ..]) if ROW_NUMBER.contains(&title(first)) => {
            let cause = format!(
                "the column {} could be the source or number the rows; call the ends source and target",
                quoted(title(first))
            );
            return Err(Flaw::at(table.header_offset, cause));
        }
        (None, &[source, target, ..]) => [source, target],
        (None, _) => {
            let cause = "there is no column left for a source and a target";
            return Err(Flaw::at(table.header_offset, cause));
        }
    };
    if !is_untitled(table) {
        let [source, target] = ends.map(|end| quoted(&printable(title(end))));
        notes.add(plain(format!("edges are taken to lead from the column {source} to {target}")));
    }
    Ok(ends)
}
