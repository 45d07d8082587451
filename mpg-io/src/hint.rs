//! Which setting of the reader bears on an error or a note.

use mpg_core::Player;

use crate::Format;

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
}

// Notes are plain strings in the public interface, so those with a hint are known by how they end.
pub(crate) const NO_OWNERS: &str = "no owners, so all is Adam's";
pub(crate) const OWNER_UNUSED: &str = "the file names its owners, so the one given has no effect";
pub(crate) const OWNERS_LOST: &str = "the owners are lost: all was Eve's";
pub(crate) const LOOKS_LIKE_PARITY: &str = "no weight is negative, so this reads as a parity game";
pub(crate) const NOT_THE_WEIGHT: &str = "could be the weight, but is not read";
pub(crate) const SECOND_WEIGHT: &str = "an edge or a vertex has a second weight, which is not read";
pub(crate) const WEIGHT_UNUSED: &str = "the name given for the weights has no effect";
pub(crate) const TIMES_UNUSED: &str =
    "the edges have times, which play no part: each counts as one step";
pub(crate) const NOT_THE_TIME: &str = "could be the time, but is not read";
pub(crate) const TIME_UNUSED: &str = "the name given for the times has no effect";
pub(crate) const TIME_GUESSED: &str = "is taken for the time";
pub(crate) const TIME_OMITTED: &str = "the default is 1";
pub(crate) const ZEROS_ARE_EDGES: &str = "every entry of the matrix is an edge, zeros too";
pub(crate) const NO_EDGE_UNUSED: &str = "no entry has the value that is given for no edge";
pub(crate) const DOUBTFUL: &str = "check that the file is a list of edges";
/// The name of a format follows.
pub(crate) const RIVAL: &str = "it can also be read as ";

impl Hint {
    /// The hint for a note of [`Input::notes`](crate::Input::notes) or of
    /// [`write_game`](crate::write_game), if it has one.
    ///
    /// ```
    /// use mpg_io::{Hint, Reader, mpg_core::Player};
    ///
    /// let input = Reader::new().read("loop", "a a 1".as_bytes())?;
    /// assert_eq!(Hint::for_note(&input.notes()[0]), Some(Hint::Owner(Some(Player::Eve))));
    /// # Ok::<(), mpg_io::ReadError>(())
    /// ```
    pub fn for_note(note: &str) -> Option<Self> {
        let hints = [
            (NO_OWNERS, Self::Owner(Some(Player::Eve))),
            (OWNERS_LOST, Self::Owner(Some(Player::Eve))),
            (OWNER_UNUSED, Self::Owner(None)),
            (LOOKS_LIKE_PARITY, Self::Format(Some(Format::VertexWeights))),
            (NOT_THE_WEIGHT, Self::Weight),
            (SECOND_WEIGHT, Self::Weight),
            (WEIGHT_UNUSED, Self::Weight),
            (TIMES_UNUSED, Self::Ratio),
            (NOT_THE_TIME, Self::Time),
            (TIME_UNUSED, Self::Time),
            (TIME_GUESSED, Self::Time),
            (TIME_OMITTED, Self::DefaultTime),
            (ZEROS_ARE_EDGES, Self::NoEdge),
            (NO_EDGE_UNUSED, Self::NoEdge),
            (DOUBTFUL, Self::Format(None)),
        ];
        if let Some((_, name)) = note.rsplit_once(RIVAL) {
            return Some(Self::Format(Format::ALL.iter().copied().find(|f| f.name() == name)));
        }
        hints.into_iter().find(|(ending, _)| note.ends_with(ending)).map(|(_, hint)| hint)
    }
}
