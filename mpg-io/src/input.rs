//! The way from bytes to a game: unpack and decode, read as some format, and build.

use std::io::Read;
use std::path::Path;

use mpg_goals::Goal;

use crate::draft::settings::Reader;
use crate::error::ReadError;
use crate::format::Format;
use crate::formats;
use crate::model::Model;
use crate::note::{Note, plain};
use crate::text::flaw::Flaw;
use crate::text::lines;
use crate::text::source::Source;

/// A game, with how it was read.
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    model: Model,
    format: Format,
    notes: Vec<Note>,
    note_texts: Vec<String>,
    losses: Vec<Note>,
    /// Whether times were asked for. Only a game without edges can then lack them.
    pub(crate) is_ratio: bool,
    pub(crate) allows_zero_time: bool,
    pub(crate) encoding: &'static str,
    pub(crate) compression: Option<&'static str>,
}

impl Reader {
    /// Reads the game in the file at `path`.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Input, ReadError> {
        self.parse(&path.as_ref().display().to_string(), Source::open(path.as_ref(), &self.control))
    }

    /// Reads the game in `bytes`. Messages call it `name`.
    pub fn read(&self, name: &str, bytes: impl Read) -> Result<Input, ReadError> {
        self.parse(name, Source::load(bytes, &self.control))
    }

    fn parse(&self, name: &str, source: Result<Source, Flaw>) -> Result<Input, ReadError> {
        let unlocated = |flaw| ReadError::new(name, "", flaw);
        let Source { mut text, encoding, compression } = source.map_err(unlocated)?;
        self.check().map_err(unlocated)?;
        let mut notes = Vec::new();
        if encoding == encoding_rs::WINDOWS_1252.name() {
            notes.push(plain("not UTF-8, so read as Windows-1252"));
        }
        if lines::drop_joints(&mut text) {
            notes.push(plain(
                "lines start with a byte-order mark, as in joined files; it is dropped",
            ));
        }
        let draft = formats::read(&text, self).map_err(|flaw| ReadError::new(name, &text, flaw))?;
        // Files can be huge, and the graph need not share memory with their text.
        drop(text);
        let (format, is_ratio, allows_zero_time) =
            (draft.format, self.reads_times, self.allows_zero_time);
        let losses = draft.unread.losses().collect();
        let model = draft.build(&mut notes).map_err(unlocated)?;
        let (name, note_texts) = (name.into(), notes.iter().map(Note::to_string).collect());
        Ok(Input {
            name,
            model,
            format,
            notes,
            note_texts,
            losses,
            is_ratio,
            allows_zero_time,
            encoding,
            compression,
        })
    }
}

impl Input {
    /// A game built in code, to draw, describe or report on. Outputs call it `name`.
    ///
    /// It counts as a plain file in the usual format of its kind, such as [`Format::Arena`] or
    /// [`Format::Pgsolver`], and has no notes.
    ///
    /// ```
    /// use mpg_io::mpg_core::{Game, Player};
    /// use mpg_io::{Info, Input, Model};
    ///
    /// let mut game = Game::builder();
    /// let idle = game.vertex(Player::Eve);
    /// game.edge(idle, idle, 1);
    /// let input = Input::new("pump", Model::MeanPayoff(game.build()?));
    ///
    /// let mut facts = Vec::new();
    /// Info::of(&input).write_json(&mut facts)?;
    /// assert!(String::from_utf8(facts)?.contains(r#""file":"pump""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(name: impl Into<String>, model: Model) -> Self {
        let (format, is_ratio) = match &model {
            Model::MeanPayoff(game) => (Format::Arena, game.times().is_some()),
            Model::Parity(_) => (Format::Pgsolver, false),
            Model::WithGoal(_, Goal::Parity(_)) => (Format::PgsolverWeights, false),
            Model::WithGoal(..) => (Format::Json, false),
            Model::Specification(_) => (Format::Hoa, false),
        };
        let (name, encoding) = (name.into(), encoding_rs::UTF_8.name());
        let (notes, note_texts, losses, compression) = Default::default();
        let allows_zero_time = model.arena().has_zero_time_cycle();
        Self {
            name,
            model,
            format,
            notes,
            note_texts,
            losses,
            is_ratio,
            allows_zero_time,
            encoding,
            compression,
        }
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The game.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The game, to keep.
    pub fn into_model(self) -> Model {
        self.model
    }

    /// The format that the file was read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What the user should know about the reading, such as the number of dead ends.
    pub fn hinted_notes(&self) -> &[Note] {
        &self.notes
    }

    /// The texts of those notes.
    pub fn notes(&self) -> &[String] {
        &self.note_texts
    }

    /// Notes that name each column and attribute of the file that is not in the game.
    #[doc(hidden)]
    pub fn losses(&self) -> &[Note] {
        &self.losses
    }

    pub(crate) fn reading(&self) -> &'static str {
        match self.model {
            Model::MeanPayoff(_) if self.is_ratio => "ratio game",
            Model::MeanPayoff(_) => "mean-payoff game",
            Model::Parity(_) => "parity game",
            Model::WithGoal(_, Goal::Parity(_)) => "mean-payoff parity game",
            Model::WithGoal(..) => "mean-payoff game with sets to visit",
            Model::Specification(_) => "specification",
        }
    }
}
