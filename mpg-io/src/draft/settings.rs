//! What the caller can say about how to read a file.

use mpg_core::{Control, Player, Rational, Value};
use mpg_goals::TaskError;
use mpg_hoa::Gain;

use super::role::{Picked, player};
use crate::format::Format;
use crate::note::Hint;
use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::words::is_called;

/// What a vertex without edges means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeadEnds {
    /// The player who cannot move loses.
    #[default]
    OwnerLoses,
    /// Eve loses there, whoever owns it. The vertex becomes hers.
    EveLoses,
    /// The file is refused.
    Error,
}

/// Reads games. By default it tells the format from the content, gives a file without owners to
/// Adam, and lets a player who cannot move lose.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) format: Option<Format>,
    pub(crate) owner: Option<Player>,
    pub(crate) ignores_owners: bool,
    pub(crate) weight: Option<String>,
    pub(crate) reads_times: bool,
    pub(crate) time: Option<String>,
    pub(crate) default_time: Option<Rational>,
    pub(crate) allows_zero_time: bool,
    pub(crate) reads_priorities: bool,
    /// The names of the sets to visit.
    pub(crate) sets: Vec<String>,
    pub(crate) gains: Vec<Gain>,
    pub(crate) no_edge: Option<Value>,
    pub(crate) dead_ends: DeadEnds,
    pub(crate) control: Control,
}

impl Reader {
    /// A reader with the defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads as `format`, whatever the content looks like.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Gives a file without owners to `owner`.
    #[must_use]
    pub fn with_owner(self, owner: Player) -> Self {
        Self { owner: Some(owner), ..self }
    }

    /// Reads a graph for its cycles. Owners and dead ends then get no note, and a vertex may lack
    /// an owner where others have one.
    #[must_use]
    pub fn ignoring_owners(self) -> Self {
        Self { ignores_owners: true, ..self }
    }

    /// Takes the weights from the column or attribute `name`, in any letter case, and from no
    /// other. The columns of a list without a header are called `1`, `2` and so on.
    ///
    /// ```
    /// let file = "from,to,miles,toll\nhome,home,12,3\n";
    /// let input = mpg_io::Reader::new().with_weight("toll").read("roads", file.as_bytes())?;
    /// assert_eq!(input.model().arena().weight(0.into()), 3.into());
    /// # Ok::<(), mpg_io::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_weight(self, name: impl Into<String>) -> Self {
        Self { weight: Some(name.into()), ..self }
    }

    /// Reads a ratio game. The times are DIMACS's fourth numbers, what follows a second colon in an
    /// arena, or a column or attribute `time` or `transit`. A file without any is refused.
    ///
    /// Without this, times are passed over with a note.
    ///
    /// ```
    /// let input = mpg_io::Reader::new().with_ratio().read("loop", "0 MAX 0:3:2;".as_bytes())?;
    /// assert_eq!(input.model().arena().time(0.into()), 2.into());
    /// # Ok::<(), mpg_io::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_ratio(self) -> Self {
        Self { reads_times: true, ..self }
    }

    /// Reads a ratio game whose times are in the column or attribute `name`, which is found as in
    /// [`with_weight`](Self::with_weight).
    #[must_use]
    pub fn with_time(self, name: impl Into<String>) -> Self {
        Self { time: Some(name.into()), ..self.with_ratio() }
    }

    /// Reads a ratio game in which an edge without a time takes `time`, zero or more. Otherwise it
    /// takes 1, with a note. Where times are the tokens of an event graph, give 0.
    ///
    /// ```
    /// let reader = mpg_io::Reader::new().with_default_time(0);
    /// let input = reader.read("ring", "0 MAX 1:3:2; 1 MAX 0:5;".as_bytes())?;
    /// assert_eq!(input.model().arena().time(1.into()), 0.into());
    /// # Ok::<(), mpg_io::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_default_time(self, time: impl Into<Rational>) -> Self {
        Self { default_time: Some(time.into()), ..self.with_ratio() }
    }

    /// Reads a ratio game in which cycles may take no time, as
    /// [`allow_zero_time`](mpg_core::GameBuilder::allow_zero_time) explains. Otherwise they are refused.
    #[must_use]
    pub fn allowing_zero_time(self) -> Self {
        Self { allows_zero_time: true, ..self.with_ratio() }
    }

    /// Reads the `priority` of each vertex beside the weights, in DOT, JSON and GraphML. That gives a
    /// [`Model::WithGoal`](crate::Model::WithGoal). A file without priorities is refused.
    ///
    /// Without this, they are passed over with a note. PGSolver's formats need no telling.
    #[must_use]
    pub fn with_parity(self) -> Self {
        Self { reads_priorities: true, ..self }
    }

    /// Adds a set that Eve must visit again and again: the vertices and edges whose attribute
    /// `name` is true, in DOT, JSON and GraphML. A file in which nothing has that attribute is
    /// refused.
    ///
    /// ```
    /// let file = "digraph { dock [charger=true]; dock -> field -> dock [weight=-1] }";
    /// let input = mpg_io::Reader::new().with_visit("charger").read("site", file.as_bytes())?;
    /// assert!(input.model().goal().sets()[0].has_vertex(0.into()));
    /// # Ok::<(), mpg_io::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_visit(mut self, name: impl Into<String>) -> Self {
        let name = name.into();
        self.sets.extend((!self.sets.contains(&name)).then_some(name));
        self
    }

    /// Adds a `gain` to the steps of a specification in the HOA format. Any other file is then refused.
    #[must_use]
    pub fn with_gain(mut self, gain: Gain) -> Self {
        self.gains.push(gain);
        self
    }

    /// Reads a matrix in which the entries equal to `value` are no edges, like the empty and the
    /// infinite ones. The format is then [`Format::Matrix`], unless the file is Matrix Market's.
    ///
    /// ```
    /// use mpg_io::{Reader, mpg_core::Value};
    ///
    /// let reader = Reader::new().with_no_edge(Value::Finite(0.into()));
    /// assert_eq!(reader.read("pair", "0 4\n6 0".as_bytes())?.model().arena().edge_count(), 2);
    /// # Ok::<(), mpg_io::ReadError>(())
    /// ```
    #[must_use]
    pub fn with_no_edge(self, value: Value) -> Self {
        Self { no_edge: Some(value), ..self }
    }

    /// Sets the rule for vertices without edges.
    #[must_use]
    pub fn with_dead_ends(self, dead_ends: DeadEnds) -> Self {
        Self { dead_ends, ..self }
    }

    /// Reads under run control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    pub(crate) fn picked(&self) -> Picked<'_> {
        Picked { weight: self.weight.as_deref(), time: self.time.as_deref(), sets: &self.sets }
    }

    /// Whether it asks for what a parity game does not have.
    pub(crate) fn needs_weights(&self) -> bool {
        self.weight.is_some() || !self.sets.is_empty()
    }

    /// Whether it is told of columns or times, which a matrix does not have.
    pub(crate) fn asks_for_columns(&self) -> bool {
        self.weight.is_some() || self.reads_times
    }

    /// Refuses two words for one owner if they name different players.
    pub(crate) fn refuse_two_owners(&self, first: &Text<'_>, later: &Text<'_>) -> Result<(), Flaw> {
        match (player(first), player(later)) {
            (Ok(one), Ok(other)) if one != other && !self.ignores_owners => {
                Err(later.flaw(format!("this names two owners, {one} and {other}")))
            }
            _ => Ok(()),
        }
    }

    /// Refuses settings that contradict each other.
    pub(crate) fn check(&self) -> Result<(), Flaw> {
        let is_matrix = |format| matches!(format, Format::Matrix | Format::MatrixMarket);
        let (cause, hint) = match (self.format, &self.weight, &self.time) {
            _ if self.default_time.as_ref().is_some_and(|time| *time < Rational::ZERO) => {
                ("the default time is negative".into(), Hint::DefaultTime)
            }
            _ if self.reads_priorities && !self.sets.is_empty() => (
                "sets to visit take the place of priorities; ask for one or the other".into(),
                Hint::Visit,
            ),
            _ if self.reads_times && (self.reads_priorities || !self.sets.is_empty()) => {
                (TaskError::Times.to_string(), Hint::Ratio)
            }
            (Some(format), ..) if self.no_edge.is_some() && !is_matrix(format) => (
                format!("only a matrix has entries that are no edges, and not {format}"),
                Hint::NoEdge,
            ),
            (_, Some(weight), Some(time)) if is_called(weight, time) => (
                format!("{} cannot hold both the weights and the times", quoted(weight)),
                Hint::Time,
            ),
            _ => return Ok(()),
        };
        Err(Flaw::of_file(cause).with_hint(hint))
    }
}
