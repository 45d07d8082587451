//! Which column of a table holds what.

use crate::Hint;
use crate::error::Flaw;
use crate::escape::{printable, quoted};
use crate::formats::direction::Direction;
use crate::hint::{NOT_THE_TIME, NOT_THE_WEIGHT, TIME_GUESSED};
use crate::read::table::{Column, Row, Table};
use crate::read::weights::is_numeral;
use crate::read::{Context, PRIORITIES_UNUSED};

pub(super) const SOURCE: Column = &["source", "from", "src"];
pub(super) const TARGET: Column = &["target", "to", "dst", "destination"];
pub(crate) const WEIGHT: Column = &["weight", "effect", "payoff", "reward"];
const OWNER: Column = &["owner", "player"];
pub(super) const TIME: Column = &["time", "transit"];

/// A message names at most so many columns.
const SHOWN_TITLES: usize = 12;

/// Titles that often stand above the numbers of the rows.
const ROW_NUMBER: Column =
    &["index", "idx", "id", "row", "no", "key", "edge", "edge_id", "#", "unnamed: 0"];

/// The names of a source and a target that belong together.
const PAIRS: [[&str; 2]; 5] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["src", "destination"],
];

/// Names that mean the ends only as a pair, and only where the usual ones are missing.
const SHORT_PAIRS: [[&str; 2]; 4] =
    [["u", "v"], ["i", "j"], ["node1", "node2"], ["fromnodeid", "tonodeid"]];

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
    directions: Vec<(usize, Direction)>,
}

impl Columns {
    pub(super) fn of(table: &Table<'_>, context: &mut Context<'_>) -> Result<Self, Flaw> {
        let is_untitled = super::list::is_untitled(table);
        let has_dictionaries = super::list::has_dictionaries(table);
        let picked = context.reader.weight.as_deref().map(str::to_ascii_lowercase);
        let picked_time = context.reader.time.as_deref().map(str::to_ascii_lowercase);
        let is_picked_time = |name: &&str| picked_time.as_deref() == Some(name);
        let weight = match picked.as_deref() {
            _ if has_dictionaries => Some(2),
            Some(name) => table.column(&[name])?,
            None if is_untitled => Some(table.column(&["3"])?.unwrap_or(table.header.len())),
            None => table.column(&Vec::from_iter(
                WEIGHT.iter().copied().filter(|name| !is_picked_time(name)),
            ))?,
        };
        let name = picked.as_deref().unwrap_or(if is_untitled { "3" } else { WEIGHT[0] });
        let weight = weight.filter(|_| !super::list::lacks_weights(table, context.reader.picked()));
        let weight = weight.ok_or_else(|| no_weight(table, name, is_untitled))?;
        let owner = table.column(OWNER)?;
        let time = match picked_time.as_deref() {
            _ if has_dictionaries || !context.reader.reads_times => None,
            Some(name) => table.column(&[name])?,
            None if is_untitled => table.column(&["4"])?.filter(|&time| time != weight),
            None => table.column(&Vec::from_iter(
                TIME.iter().copied().filter(|&name| picked.as_deref() != Some(name)),
            ))?,
        };
        if time.is_some() && is_untitled && picked_time.is_none() {
            context.note(format!("column 4 {TIME_GUESSED}"));
        }
        let [source, target] = match named_ends(table, context)? {
            Some(ends) => ends,
            None => guessed_ends(table, [Some(weight), owner, time], is_untitled, context)?,
        };
        let mut columns = Self {
            source,
            target,
            weight,
            owner,
            second_owner: None,
            time,
            has_dictionaries,
            directions: Vec::new(),
        };
        let taken = [Some(source), Some(target), Some(weight), time];
        for (index, title) in
            table.titles().enumerate().filter(|&(index, _)| !taken.contains(&Some(index)))
        {
            columns.directions.extend(Direction::of(title).map(|direction| (index, direction)));
            if TIME.contains(&title) && !context.reader.reads_times {
                columns.time.get_or_insert(index);
            } else if TIME.contains(&title) && picked_time.is_none() {
                context.note(format!("the column \"{title}\" {NOT_THE_TIME}"));
            } else if title == "priority" {
                context.note(PRIORITIES_UNUSED);
            } else if OWNER.contains(&title) && owner != Some(index) {
                columns.second_owner = Some(index);
                context.note(format!("the column \"{title}\" could be the owner, but is not read"));
            } else if picked.is_none() && WEIGHT.contains(&title.trim_end_matches(".1")) {
                context.note(format!("the column \"{title}\" {NOT_THE_WEIGHT}"));
            } else if picked.is_none() && is_untitled && title == "4" {
                context.note(format!("column 4 {NOT_THE_WEIGHT}"));
            }
        }
        Ok(columns)
    }

    pub(super) fn is_direction(&self, column: usize) -> bool {
        self.directions.iter().any(|&(index, _)| index == column)
    }

    #[inline]
    pub(super) fn refuse_undirected(&self, row: &Row<'_, '_>) -> Result<(), Flaw> {
        self.directions.iter().try_for_each(|&(column, direction)| {
            row.cell(column).map_or(Ok(()), |(word, offset)| direction.check(word, offset))
        })
    }
}

/// The refusal of a `table` that has no column `name`, or no numbers in it.
fn no_weight(table: &Table<'_>, name: &str, is_untitled: bool) -> Flaw {
    let cause = match (is_untitled, table.has(&[name])) {
        (true, true) => format!("column {name} holds no weights"),
        (true, false) => {
            format!(
                "there is no column {}; without a header, they are numbered from 1",
                quoted(name)
            )
        }
        (false, _) => format!("the header has no column {}", quoted(name)),
    };
    let rows = super::list::sample(&table.body);
    let is_numeric = |&(column, title): &(usize, &String)| {
        let cells = rows.iter().filter_map(|row| row.get(column)).map(|cell| &cell.content);
        let mut cells = cells.filter(|cell| !cell.is_empty()).peekable();
        let is_end = [SOURCE, TARGET, &["", "1", "2"]].iter().any(|ends| ends.contains(&&**title));
        !is_end && cells.peek().is_some() && cells.all(|cell| is_numeral(cell))
    };
    let numeric = table.header.iter().enumerate().filter(is_numeric);
    let numeric: Vec<_> = numeric.take(SHOWN_TITLES).map(|(_, title)| quoted(title)).collect();
    let flaw = Flaw::at(table.header_offset, cause).with_hint(Hint::Weight);
    match numeric.is_empty() {
        true => flaw,
        false => flaw.and(format_args!("there are numbers under {}", numeric.join(", "))),
    }
}

/// The source and the target, if the header names both. Among several, a pair counts.
fn named_ends(table: &Table<'_>, context: &mut Context<'_>) -> Result<Option<[usize; 2]>, Flaw> {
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
    context.note(format!("of the columns {names}, edges lead from \"{source}\" to \"{target}\""));
    Ok(table.column(&[source])?.zip(table.column(&[target])?).map(Into::into))
}

/// The columns of the first of the [`SHORT_PAIRS`] that the header has.
pub(super) fn short_ends(table: &Table<'_>) -> Option<[usize; 2]> {
    let column = |name| table.column(&[name]).ok().flatten();
    SHORT_PAIRS.into_iter().find_map(|[source, target]| Some([column(source)?, column(target)?]))
}

/// Among the columns that are not `taken`, a short pair, or else the first two that have a title.
fn guessed_ends(
    table: &Table<'_>,
    taken: [Option<usize>; 3],
    is_untitled: bool,
    context: &mut Context<'_>,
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
    if !is_untitled {
        let [source, target] = ends.map(|end| quoted(&printable(title(end))));
        context.note(format!("edges are taken to lead from the column {source} to {target}"));
    }
    Ok(ends)
}
