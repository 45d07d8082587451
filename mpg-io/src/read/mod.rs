//! From bytes to a game: unpack, decode, tell the format, parse, and apply the caller's rules.

mod arcs;
mod batch;
mod built;
pub(crate) mod cells;
pub(crate) mod digits;
pub(crate) mod dimacs;
pub(crate) mod dot;
pub(crate) mod draft;
pub(crate) mod edges;
pub(crate) mod fixed;
mod graphml;
mod ids;
mod json;
mod json_cursor;
pub(crate) mod json_value;
pub(crate) mod lines;
mod listing;
pub(crate) mod matrix_market;
mod numerators;
mod pattern;
mod pieces;
mod pool;
mod role;
pub(crate) mod scanner;
pub(crate) mod search;
pub(crate) mod sketch;
pub(crate) mod source;
mod statements;
pub(crate) mod table;
mod times;
pub(crate) mod weights;

use std::io::Read;
use std::path::Path;

use mpg_core::{Control, Game, ParityGame, Player, Rational, Value};

use crate::error::Flaw;
use crate::escape::quoted;
use crate::formats::{self, Reading, matrix};
use crate::hint::{NO_OWNERS, OWNER_UNUSED, TIME_UNUSED, WEIGHT_UNUSED};
use crate::text::joints;
use crate::{Format, Hint, Model, ReadError};
use draft::Draft;
use listing::Listing;
use role::Picked;
use source::Source;
pub(crate) use weights::Growth;

const PRIORITIES_UNUSED: &str = "the file has priorities, but is read by its weights";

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
    format: Option<Format>,
    owner: Option<Player>,
    ignores_owners: bool,
    weight: Option<String>,
    reads_times: bool,
    time: Option<String>,
    default_time: Option<Rational>,
    pub(crate) no_edge: Option<Value>,
    dead_ends: DeadEnds,
    pub(crate) control: Control,
}

/// A game, with how it was read.
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    model: Model,
    format: Format,
    notes: Vec<String>,
    /// Whether times were asked for. Only a game without edges can then lack them.
    pub(crate) is_ratio: bool,
    pub(crate) encoding: &'static str,
    pub(crate) compression: Option<&'static str>,
}

/// What parsers share while they work on one file.
#[derive(Clone)]
pub(crate) struct Context<'a> {
    pub(crate) reader: &'a Reader,
    notes: Vec<String>,
    /// Whether the file turned out to name no owners.
    ownerless: bool,
    /// Whether only its shape speaks for the format, so that it must keep to that format's grammar.
    pub(crate) is_guess: bool,
}

/// A file without faults, whose text is no longer needed.
pub(crate) struct Parsed(Stage);

enum Stage {
    Game(Game),
    Listing(Listing),
    Draft(Draft),
}

impl Parsed {
    pub(crate) fn read(
        text: &str,
        format: Format,
        context: &mut Context<'_>,
    ) -> Result<Self, Flaw> {
        let stage = match format {
            Format::Dot => dot::read(text, context).map(Stage::Draft),
            Format::Json => json::read(text, context).map(Stage::Draft),
            Format::Csv => edges::read_csv(text, context).map(Stage::Draft),
            Format::EdgeList => edges::read_list(text, context).map(Stage::Draft),
            Format::Graphml => graphml::read(text, context).map(Stage::Draft),
            Format::Matrix => matrix::read(text, context).map(Stage::Draft),
            Format::Dimacs => dimacs::read(text, context).map(Stage::Game),
            Format::MatrixMarket => matrix_market::read(text, context).map(Stage::Game),
            Format::Arena | Format::Energy | Format::VertexWeights | Format::Pgsolver => {
                Listing::read(text, format, context).map(Stage::Listing)
            }
        };
        stage.map(Self)
    }

    pub(crate) fn has_edges(&self) -> bool {
        match &self.0 {
            Stage::Game(game) => game.edge_count() > 0,
            Stage::Listing(listing) => listing.edge_count() > 0,
            Stage::Draft(draft) => draft.has_edges(),
        }
    }
}

impl Context<'_> {
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// The owner of every vertex of a file that names none.
    fn sole_owner(&mut self) -> Player {
        self.ownerless = true;
        if self.reader.owner.is_none() && !self.reader.ignores_owners {
            self.note(NO_OWNERS);
        }
        self.reader.owner.unwrap_or(Player::Adam)
    }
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

    /// Reads the game in the file at `path`.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Input, ReadError> {
        let name = path.as_ref().display().to_string();
        let source = Source::open(path.as_ref(), &self.control);
        self.parse(&name, source.map_err(|flaw| flaw.in_file(&name, ""))?)
    }

    /// Reads the game in `bytes`. Messages call it `name`.
    pub fn read(&self, name: &str, bytes: impl Read) -> Result<Input, ReadError> {
        self.parse(name, Source::load(bytes, &self.control).map_err(|f| f.in_file(name, ""))?)
    }

    fn picked(&self) -> Picked<'_> {
        Picked { weight: self.weight.as_deref(), time: self.time.as_deref() }
    }

    /// Whether it is told of columns or times, which a matrix does not have.
    pub(crate) fn asks_for_columns(&self) -> bool {
        self.weight.is_some() || self.reads_times
    }

    /// Refuses two words for one owner, the later at `offset`, if they name different players.
    fn refuse_two_owners(&self, one: &str, other: &str, offset: usize) -> Result<(), Flaw> {
        match (player(one, offset), player(other, offset)) {
            (Ok(one), Ok(other)) if one != other && !self.ignores_owners => {
                Err(Flaw::at(offset, format!("this names two owners, {one} and {other}")))
            }
            _ => Ok(()),
        }
    }

    /// Refuses settings that contradict each other.
    fn check(&self) -> Result<(), Flaw> {
        if self.default_time.as_ref().is_some_and(|time| *time < Rational::ZERO) {
            return Err(Flaw::of_file("the default time is negative").with_hint(Hint::DefaultTime));
        }
        match self.format.filter(|_| self.no_edge.is_some()) {
            None | Some(Format::Matrix | Format::MatrixMarket) => self.picked().check(),
            Some(format) => {
                let cause =
                    format!("only a matrix has entries that are no edges, and not {format}");
                Err(Flaw::of_file(cause).with_hint(Hint::NoEdge))
            }
        }
    }

    fn parse(&self, name: &str, source: Source) -> Result<Input, ReadError> {
        let Source { mut text, encoding, compression } = source;
        let unlocated = |flaw: Flaw| flaw.in_file(name, "");
        self.check().map_err(unlocated)?;
        let mut context =
            Context { reader: self, notes: Vec::new(), ownerless: false, is_guess: false };
        if encoding == encoding_rs::WINDOWS_1252.name() {
            context.note("not UTF-8, so read as Windows-1252");
        }
        if joints::drop_marks(&mut text) {
            context.note("lines start with a byte-order mark, as in joined files; it is dropped");
        }
        let told = self.format.or(self.no_edge.as_ref().map(|_| Format::Matrix));
        let Reading { mut format, parsed: Parsed(stage) } =
            formats::read(&text, told, &mut context).map_err(|flaw| flaw.in_file(name, &text))?;
        // Files can be huge, and the graph need not share memory with their text.
        drop(text);
        let guess = context.is_guess.then_some(format);
        let in_doubt = |flaw: Flaw| unlocated(flaw.after_guess(guess));
        for (picked, unused) in [(&self.weight, WEIGHT_UNUSED), (&self.time, TIME_UNUSED)] {
            if picked.is_some() && (format == Format::Matrix || !matches!(stage, Stage::Draft(_))) {
                context.note(format!("{format} names no attributes, so {unused}"));
            }
        }
        if self.owner.is_some() && !context.ownerless {
            context.note(OWNER_UNUSED);
        }
        let model = match stage {
            Stage::Game(game) => Model::MeanPayoff(game),
            Stage::Draft(draft) => draft.build(&self.control).map_err(unlocated)?,
            Stage::Listing(listing) => {
                format = listing.format();
                listing.build(&self.control).map_err(in_doubt)?
            }
        };
        times::require(self, &model, format).map_err(in_doubt)?;
        let model = self.settle_dead_ends(model, &mut context.notes).map_err(unlocated)?;
        let (notes, is_ratio) = (context.notes, self.reads_times);
        Ok(Input { name: name.into(), model, format, notes, is_ratio, encoding, compression })
    }

    fn settle_dead_ends(&self, model: Model, notes: &mut Vec<String>) -> Result<Model, Flaw> {
        let game = model.arena();
        let stuck: Vec<_> = game.vertices().filter(|&vertex| game.is_dead_end(vertex)).collect();
        let Some(&first) = stuck.first() else { return Ok(model) };
        let count = format!("{} dead end{}", stuck.len(), if stuck.len() == 1 { "" } else { "s" });
        let hand_to_eve = |game: Game| {
            let mut game = game.into_builder();
            stuck.iter().for_each(|&vertex| game.set_owner(vertex, Player::Eve));
            game.build()
        };
        match self.dead_ends {
            DeadEnds::Error => {
                let id = quoted(&game.id(first));
                Err(Flaw::of_file(format!("vertex {id} is a dead end (the game has {count})")))
            }
            _ if self.ignores_owners => Ok(model),
            DeadEnds::OwnerLoses => {
                notes.push(format!("{count}, where the player who cannot move loses"));
                Ok(model)
            }
            DeadEnds::EveLoses => {
                notes.push(format!("{count}, where Eve loses"));
                Ok(match model {
                    Model::MeanPayoff(game) => Model::MeanPayoff(hand_to_eve(game)?),
                    Model::Parity(game) => {
                        let priorities =
                            game.arena().vertices().map(|v| game.priority(v)).collect();
                        Model::Parity(ParityGame::new(
                            hand_to_eve(game.arena().clone())?,
                            priorities,
                        )?)
                    }
                })
            }
        }
    }
}

impl Input {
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
    /// [`Hint::for_note`](crate::Hint::for_note) tells which setting bears on one.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn reading(&self) -> &'static str {
        match self.model {
            Model::MeanPayoff(_) if self.is_ratio => "ratio game",
            Model::MeanPayoff(_) => "mean-payoff game",
            Model::Parity(_) => "parity game",
        }
    }
}

/// The player that `word` names, in any of the usual ways.
#[inline]
pub(crate) fn player(word: &str, offset: usize) -> Result<Player, Flaw> {
    match word {
        "0" | "Eve" => Ok(Player::Eve),
        "1" | "Adam" => Ok(Player::Adam),
        _ => player_in_any_spelling(word, offset),
    }
}

fn player_in_any_spelling(word: &str, offset: usize) -> Result<Player, Flaw> {
    let among = |names: [&str; 5]| names.iter().any(|name| word.trim().eq_ignore_ascii_case(name));
    if among(["0", "max", "eve", "even", "0.0"]) {
        Ok(Player::Eve)
    } else if among(["1", "min", "adam", "odd", "1.0"]) {
        Ok(Player::Adam)
    } else {
        let cause = format!("{} is no player; write Eve or Adam, MAX or MIN, 0 or 1", quoted(word));
        Err(Flaw::at(offset, cause))
    }
}
