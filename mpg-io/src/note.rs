//! What the user should know about a file, and which setting of the reader bears on it.

use std::borrow::Cow;
use std::fmt;

use mpg_core::Player;

use crate::format::Format;

/// A setting of the [`Reader`](crate::Reader) that may mend an error, or that a note is about.
///
/// Messages name no option, because each front end has its own word for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// [`with_format`](crate::Reader::with_format), with the format if one suggests itself.
    Format(Option<Format>),
    /// [`with_owner`](crate::Reader::with_owner), with the player if one suggests itself.
    Owner(Option<Player>),
    /// [`with_weight`](crate::Reader::with_weight).
    Weight,
    /// [`with_ratio`](crate::Reader::with_ratio).
    Ratio,
    /// [`with_time`](crate::Reader::with_time).
    Time,
    /// [`with_default_time`](crate::Reader::with_default_time).
    DefaultTime,
    /// [`with_no_edge`](crate::Reader::with_no_edge).
    NoEdge,
    /// [`allowing_zero_time`](crate::Reader::allowing_zero_time).
    AllowZeroTime,
    /// [`with_parity`](crate::Reader::with_parity).
    Parity,
    /// [`with_visit`](crate::Reader::with_visit).
    Visit,
    /// [`with_gain`](crate::Reader::with_gain).
    Gain,
}

/// Something to know about a file that was read or written. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    text: Cow<'static, str>,
    hint: Option<Hint>,
}

impl Note {
    /// The setting that bears on it, if one does.
    pub fn hint(&self) -> Option<Hint> {
        self.hint
    }

    /// The same note, with `lead` and a blank before it.
    pub(crate) fn after(self, lead: impl fmt::Display) -> Self {
        Self { text: format!("{lead} {self}").into(), ..self }
    }

    /// That the file fits another `format` too.
    pub(crate) fn rival(format: Format) -> Self {
        let text = format!("it can also be read as {format}").into();
        Self { text, hint: Some(Hint::Format(Some(format))) }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// The notes on one file. Each is given once, however often its cause comes up.
#[derive(Default)]
pub(crate) struct Notes(pub(crate) Vec<Note>);

impl Notes {
    pub(crate) fn add(&mut self, note: Note) {
        if !self.0.contains(&note) {
            self.0.push(note);
        }
    }

    #[inline]
    pub(crate) fn add_if(&mut self, condition: bool, note: Note) {
        if condition {
            self.add(note);
        }
    }
}

/// A note on which no setting bears.
pub(crate) fn plain(text: impl Into<Cow<'static, str>>) -> Note {
    Note { text: text.into(), hint: None }
}

/// For priorities that no setting would have read.
pub(crate) fn priorities_unused() -> Note {
    plain("the file has priorities, but is read by its weights")
}

pub(crate) fn unread_attribute(name: &str) -> Note {
    NOT_THE_WEIGHT.after(format_args!("the attribute \"{name}\""))
}

pub(crate) fn passed_over(line: usize) -> Note {
    plain(format!("line {line} looks like a row, but is taken for a comment or a title"))
}

macro_rules! hinted {
    ($($name:ident, $hint:expr, $text:literal;)*) => {
        $(pub(crate) const $name: Note = Note { text: Cow::Borrowed($text), hint: Some($hint) };)*
        const HINTED: &[Note] = &[$($name),*];
    };
}

hinted! {
    NO_OWNERS, Hint::Owner(Some(Player::Eve)), "no owners, so all is Adam's";
    OWNERS_DRAWN, Hint::Owner(None),
        "may tell the owners, but only \"player\" and \"owner\" are read, so all is Adam's";
    OWNERS_LOST, Hint::Owner(Some(Player::Eve)), "the owners are lost: all was Eve's";
    OWNER_UNUSED, Hint::Owner(None), "the file names its owners, so the one given has no effect";
    LOOKS_LIKE_PARITY, Hint::Format(Some(Format::VertexWeights)),
        "no weight is negative, so this reads as a parity game";
    NOT_THE_WEIGHT, Hint::Weight, "could be the weight, but is not read";
    SECOND_WEIGHT, Hint::Weight, "an edge or a vertex has a second weight, which is not read";
    WEIGHT_UNUSED, Hint::Weight, "the name given for the weights has no effect";
    TIMES_UNUSED, Hint::Ratio, "the edges have times, which play no part: each counts as one step";
    NOT_THE_TIME, Hint::Time, "could be the time, but is not read";
    TIME_UNUSED, Hint::Time, "the name given for the times has no effect";
    TIME_GUESSED, Hint::Time, "is taken for the time";
    TIME_OMITTED, Hint::DefaultTime, "the default is 1";
    ZEROS_ARE_EDGES, Hint::NoEdge, "every entry of the matrix is an edge, zeros too";
    NO_EDGE_UNUSED, Hint::NoEdge, "no entry has the value that is given for no edge";
    PRIORITIES_PASSED_OVER, Hint::Parity, "the vertices have priorities, but only the weights are read";
    PRIORITIES_WRITTEN, Hint::Parity, "the priorities are written, but count only if the reader asks for them";
    SETS_WRITTEN, Hint::Visit, "the sets are written, but count only if the reader asks for them";
    DOUBTFUL, Hint::Format(None), "check that the file is a list of edges";
}

impl Hint {
    /// The [hint](Note::hint) of a note that is known only by its text, as
    /// [`Input::notes`](crate::Input::notes) and [`write_game`](crate::write_game) give it.
    ///
    /// ```
    /// use mpg_io::{Hint, Reader, mpg_core::Player};
    ///
    /// let input = Reader::new().read("loop", "a a 1".as_bytes())?;
    /// assert_eq!(Hint::for_note(&input.notes()[0]), Some(Hint::Owner(Some(Player::Eve))));
    /// # Ok::<(), mpg_io::ReadError>(())
    /// ```
    pub fn for_note(note: &str) -> Option<Self> {
        let mut hinted = HINTED.iter().cloned().chain(Format::ALL.iter().copied().map(Note::rival));
        hinted.find(|known| note.ends_with(&*known.text))?.hint
    }
}
