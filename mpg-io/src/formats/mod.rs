//! One module for each format, and the choice among them. A reading has to be earned.
//!
//! A format that announces itself is certain. Any other is a guess: the text must keep to its
//! grammar and have an edge, and each other format that fits too is named, in a note or in the
//! refusal.

mod csv;
mod dimacs;
mod dot;
mod edge_list;
mod graphml;
mod hoa;
mod json;
mod matrix;
mod matrix_market;
mod statements;

// What several of them share.
mod codec;
mod edges;
mod entries;
pub(crate) mod figures;
mod foreign;
mod numbered;
mod refusal;
pub(crate) mod writer;

use std::io::Write;

use mpg_goals::TaskError;

use crate::draft::game::Draft;
use crate::draft::settings::Reader;
use crate::draft::settle::Settled;
use crate::error::WriteError;
use crate::format::{Format, with_formats};
use crate::model::Model;
use crate::note::{self, Hint, Note};
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use codec::{Candidate, Codec, Evidence, Fields, Recognition};
use edges::titles::is_own_list;
use writer::Writer;

macro_rules! codecs {
    ($($(#[$doc:meta])* $variant:ident, $name:literal, $endings:expr, $codec:path;)*) => {
        fn codec(format: Format) -> &'static Codec {
            match format { $(Format::$variant => &$codec,)* }
        }
    };
}
with_formats!(codecs);

/// Reads `text` as the format that `reader` is told, or else as the one that it earns.
pub(crate) fn read<'r>(text: &str, reader: &'r Reader) -> Result<Settled<'r>, Flaw> {
    let told = reader.format.or(reader.no_edge.as_ref().map(|_| Format::Matrix));
    let (format, rivals) = match told {
        Some(Format::Matrix) if matrix_market::has_banner(text) => (Format::MatrixMarket, None),
        Some(format) => (format, None),
        None => weigh(text, reader)?,
    };
    if format != Format::Hoa && !reader.gains.is_empty() {
        let cause =
            format!("gains are for the signals of an automaton in HOA, and this is {format}");
        return Err(Flaw::of_file(cause).with_hint(Hint::Gain));
    }
    let explain = |flaw| if told.is_some() { refusal::of_told(text, format, flaw) } else { flaw };
    let mut draft = if let Some(rivals) = rivals {
        guess(text, reader, format, rivals)?
    } else {
        (codec(format).read)(text, Draft::new(text, reader, format, false)).map_err(explain)?
    };
    for (name, unused) in [(&reader.weight, note::WEIGHT_UNUSED), (&reader.time, note::TIME_UNUSED)]
    {
        let unused = unused.after(format_args!("{format} names no attributes, so"));
        draft.notes.add_if(name.is_some() && codec(format).fields != Fields::Named, unused);
    }
    match lacks_times(&draft) {
        Some(flaw) if rivals.is_some() => Err(refusal::after_guess(flaw, format)),
        Some(flaw) => Err(flaw),
        None => Ok(draft),
    }
}

/// The format with the strongest evidence, and its rivals if it is a guess. Ties go by the list.
fn weigh(text: &str, reader: &Reader) -> Result<(Format, Option<&'static [Format]>), Flaw> {
    let ways = || Format::ALL.iter().map(|&format| (format, &codec(format).recognition));
    let is_signed = |way: &_| matches!(way, Recognition::Signature(is_there) if is_there(text));
    if let Some((format, _)) = ways().find(|(_, way)| is_signed(way)) {
        return Ok((format, None));
    }
    let candidates = ways().filter_map(|(_, way)| match way {
        Recognition::Shape(candidate) => candidate(text, reader),
        _ => None,
    });
    let best = candidates.min_by_key(|candidate| candidate.evidence);
    let is_announced = best.as_ref().is_some_and(|best| best.evidence <= Evidence::Titles);
    match (best, foreign::describe(text).filter(|_| !is_announced && !is_own_list(text))) {
        (_, Some(what)) => Err(refusal::of_foreign(text, what)),
        (Some(Candidate { format, rivals, .. }), _) => Ok((format, rivals)),
        (None, None) => Err(refusal::of_unknown(text)),
    }
}

/// Reads `text` as `format` if it earns that, and names those of the `rivals` that it earns.
fn guess<'r>(
    text: &str,
    reader: &'r Reader,
    format: Format,
    rivals: &[Format],
) -> Result<Settled<'r>, Flaw> {
    let earn = |format| {
        let draft = (codec(format).read)(text, Draft::new(text, reader, format, true))?;
        if draft.edge_count > 0 { Ok(draft) } else { Err(Flaw::of_file("there is no edge")) }
    };
    let mut rivals = rivals.iter().copied().filter(|&rival| earn(rival).is_ok());
    match earn(format) {
        Ok(mut draft) => {
            let lead = format!("the format was guessed to be {format}, but");
            rivals.for_each(|rival| draft.notes.add(Note::rival(rival).after(&lead)));
            Ok(draft)
        }
        Err(flaw) if flaw.is_malformed() => {
            Err(refusal::of_guess(text, format, flaw, rivals.next()))
        }
        Err(flaw) => Err(flaw),
    }
}

/// The error for a `draft` without the times that its reader asks for.
fn lacks_times(draft: &Settled<'_>) -> Option<Flaw> {
    (draft.reader.reads_times && draft.time_denominator.is_none()).then_some(())?;
    let lacking = |detail: String| Flaw::of_file(format!("no edge has a time{detail}"));
    Some(match codec(draft.format).fields {
        _ if draft.format.has_both() => Flaw::of_file(TaskError::Times.to_string()),
        _ if !draft.has_weights => Flaw::of_file(
            "a parity game has no ratio form: its edges have neither weights nor times",
        ),
        _ if draft.edge_count == 0 => return None,
        Fields::Placed(Some(place)) => lacking(format!(", {place}")),
        Fields::Placed(None) => lacking(format!(", and {} cannot hold any", draft.format)),
        Fields::Named => {
            let names =
                draft.reader.time.as_deref().map_or("\"time\" or \"transit\"".into(), quoted);
            lacking(format!(" called {names}")).with_hint(Hint::Time)
        }
    })
}

impl Model {
    /// Writes the game as `format`, and returns a note for each thing that the format loses.
    ///
    /// Only ids, names, times, a goal and the initial vertex are ever lost, or the priorities of a
    /// parity game, which is written as its reduction to mean payoff. A specification is written as
    /// its [`Arena`](mpg_hoa::Arena), unless the format is its own. Where owners or weights do
    /// not fit, nothing is written.
    pub fn write(&self, mut out: impl Write, format: Format) -> Result<Vec<Note>, WriteError> {
        Writer::run(&mut out, self, format, codec(format).write)
    }
}

/// [`Model::write`], with the texts of its notes.
pub fn write_game(
    out: impl Write,
    model: &Model,
    format: Format,
) -> Result<Vec<String>, WriteError> {
    Ok(model.write(out, format)?.iter().map(Note::to_string).collect())
}
