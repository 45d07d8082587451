//! What each format provides: how it is recognised, read and written.

use super::writer::Writer;
use crate::draft::game::Draft;
use crate::draft::settings::Reader;
use crate::draft::settle::Settled;
use crate::error::WriteError;
use crate::format::Format;
use crate::text::flaw::Flaw;

pub(super) struct Codec {
    pub(super) recognition: Recognition,
    /// Fills the empty draft from the decoded text, and ends with [`Draft::settle`].
    pub(super) read: for<'r> fn(&str, Draft<'r>) -> Result<Settled<'r>, Flaw>,
    pub(super) fields: Fields,
    /// Refuses a game that does not fit before it writes anything, and notes what is lost.
    pub(super) write: fn(&mut Writer<'_>) -> Result<(), WriteError>,
}

/// How a text shows that it is in a format.
pub(super) enum Recognition {
    /// By a start that no other format has. This is certain, and asked first.
    Signature(fn(&str) -> bool),
    /// By what may also speak for other formats, so that it has to be weighed.
    Shape(fn(&str, &Reader) -> Option<Candidate>),
    /// Along with another format of the same module.
    Shared,
}

/// How a format tells the numbers of an edge apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fields {
    /// By the names of columns or attributes, among which the reader can pick.
    Named,
    /// By their places, with where the time stands if there can be one.
    Placed(Option<&'static str>),
}

/// What speaks for a format, from the strongest to the weakest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// The rows and the columns have the same labels.
    Labels,
    /// A line gives the numbers of vertices and edges, behind a keyword.
    Sizes,
    /// A header names the ends of edges. The title above one may start with anything.
    Titles,
    /// The numbers make a square.
    Square,
    /// It starts as statements do, and goes on as no table does.
    Statements,
    /// The lines start with a keyword.
    Keywords,
    /// The first rows can be edges.
    Rows,
    /// Only its first words fit.
    Opening,
}

/// A format that a text may be in.
pub(super) struct Candidate {
    pub(super) format: Format,
    pub(super) evidence: Evidence,
    /// If it is only a guess, the other formats that the text may fit too.
    pub(super) rivals: Option<&'static [Format]>,
}

impl Evidence {
    pub(super) fn shows(self, format: Format) -> Candidate {
        Candidate { format, evidence: self, rivals: None }
    }

    pub(super) fn suggests(self, format: Format, rivals: &'static [Format]) -> Candidate {
        Candidate { format, evidence: self, rivals: Some(rivals) }
    }
}
