//! What to say of a text that could not be read: the first thing that is wrong with it, or what it
//! seems to be. The fault of one reading is the cause only if the text is nearly in that format.

use super::edges::layout::is_nearly_a_list;
use super::edges::titles::{SOURCE, TARGET, is_own_list};
use super::foreign;
use super::matrix::grid::Grid;
use crate::format::Format;
use crate::note::Hint;
use crate::text::flaw::Flaw;
use crate::text::scanner::Scanner;
use crate::text::table::Table;

/// For a `text` that was said to be in `format`, and has this `flaw` as such.
pub(super) fn of_told(text: &str, format: Format, flaw: Flaw) -> Flaw {
    let is_table = matches!(format, Format::Csv | Format::EdgeList);
    let other = || foreign_cause(text).or_else(|| is_table.then(|| passed_limit(text))?);
    flaw.is_malformed().then(other).flatten().unwrap_or(flaw)
}

/// For a `text` that was guessed to be in `format` and has this `flaw` as such, but may fit a `rival`.
pub(super) fn of_guess(text: &str, format: Format, flaw: Flaw, rival: Option<Format>) -> Flaw {
    let flaw = after_guess(flaw, format);
    match (foreign_cause(text), rival) {
        (Some(cause), _) => cause,
        (None, Some(rival)) => {
            flaw.and(format_args!("it can be read as {rival}")).with_hint(Hint::Format(Some(rival)))
        }
        (None, None) if format == Format::EdgeList => of_table(text, Some(flaw)),
        (None, None) => flaw,
    }
}

/// For a `text` that suggests no format.
pub(super) fn of_unknown(text: &str) -> Flaw {
    if Scanner::new(text).peek().is_none() {
        return Flaw::of_file("the file is empty");
    }
    foreign_cause(text).unwrap_or_else(|| of_table(text, None))
}

/// For a `text` that is a table if anything. It may have a flaw `as_list`.
fn of_table(text: &str, as_list: Option<Flaw>) -> Flaw {
    let miss = Grid::near_miss(text).filter(|miss| miss.is_near || as_list.is_none());
    let cause = miss.map(|miss| after_guess(miss.flaw, Format::Matrix));
    let unknown = Flaw::at(Scanner::new(text).start(), "cannot tell the format from this")
        .with_hint(Hint::Format(None));
    let rule = "a list of edges has a source, a target and a weight in each row, and a header calls \
                them so";
    cause.or_else(|| passed_limit(text)).unwrap_or_else(|| match is_nearly_a_list(text) {
        true => as_list.unwrap_or_else(|| unknown.and(rule)),
        false => unknown,
    })
}

/// Names the guess: the fault may lie in that, and not in the file.
pub(super) fn after_guess(mut flaw: Flaw, format: Format) -> Flaw {
    flaw.0.hint.get_or_insert(Hint::Format(None));
    flaw.and(format_args!("the format was guessed to be {format}"))
}

/// That `text` is `what`, which is not read.
pub(super) fn of_foreign(text: &str, what: &str) -> Flaw {
    Flaw::at(Scanner::new(text).start(), format!("this is {what}"))
}

fn foreign_cause(text: &str) -> Option<Flaw> {
    let what = foreign::describe(text).map(String::from).or_else(|| foreign::resemblance(text));
    what.filter(|_| !is_own_list(text)).map(|what| of_foreign(text, &what))
}

fn passed_limit(text: &str) -> Option<Flaw> {
    Table::passed_limit(text, &[SOURCE, TARGET])
}
