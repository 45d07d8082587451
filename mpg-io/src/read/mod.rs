//! From bytes to a game: unpack, decode, tell the format, parse, and apply the caller's rules.

mod arcs;
mod batch;
mod built;
mod cells;
mod detect;
pub(crate) mod digits;
mod dimacs;
mod dot;
mod draft;
mod edges;
pub(crate) mod fixed;
mod foreign;
mod graphml;
mod ids;
mod json;
mod json_cursor;
pub(crate) mod json_value;
pub(crate) mod lines;
mod listing;
mod matrix;
mod numerators;
mod pattern;
mod pieces;
mod role;
pub(crate) mod scanner;
pub(crate) mod search;
mod sketch;
pub(crate) mod source;
mod statements;
pub(crate) mod table;
mod times;
mod weights;

use std::io::Read;
use std::path::Path;

use mpg_core::{Control, Game, ParityGame, Player};

use crate::error::Flaw;
use crate::escape::quoted;
use crate::hint::{NO_OWNERS, OWNER_UNUSED, TIME_UNUSED, WEIGHT_UNUSED};
use crate::{Format, Model, ReadError};
use draft::Draft;
use listing::Listing;
use role::Picked;
use source::Source;
pub(crate) use weights::Growth;

const UNDIRECTED: &str = "the graph is undirected, and a game needs directed edges";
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
    dead_ends: DeadEnds,
    control: Control,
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
struct Context<'a> {
    reader: &'a Reader,
    notes: Vec<String>,
    /// Whether the file turned out to name no owners.
    ownerless: bool,
}

/// A file without faults, whose text is no longer needed.
enum Parsed {
    Game(Game),
    Listing(Listing),
    Draft(Draft),
}

impl Context<'_> {
    fn note(&mut self, note: impl Into<String>) {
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

    fn parse(&self, name: &str, source: Source) -> Result<Input, ReadError> {
        let Source { text, encoding, compression } = source;
        let mut context = Context { reader: self, notes: Vec::new(), ownerless: false };
        if encoding == encoding_rs::WINDOWS_1252.name() {
            context.note("not UTF-8, so read as Windows-1252");
        }
        let located = |flaw: Flaw| flaw.in_file(name, &text);
        let unlocated = |flaw: Flaw| flaw.in_file(name, "");
        self.picked().check().map_err(unlocated)?;
        let mut format = self.format.map_or_else(|| detect::format(&text), Ok).map_err(located)?;
        let guess = (self.format.is_none() && detect::is_guess(&text, format)).then_some(format);
        let located = |flaw: Flaw| located(flaw.after_guess(guess));
        let in_doubt = |flaw: Flaw| unlocated(flaw.after_guess(guess));
        let parsed = match format {
            Format::Dot => dot::read(&text, &mut context).map(Parsed::Draft),
            Format::Json => json::read(&text, &mut context).map(Parsed::Draft),
            Format::Csv => edges::read_csv(&text, &mut context).map(Parsed::Draft),
            Format::EdgeList => edges::read_list(&text, &mut context).map(Parsed::Draft),
            Format::Graphml => graphml::read(&text, &mut context).map(Parsed::Draft),
            Format::Dimacs => dimacs::read(&text, &mut context).map(Parsed::Game),
            Format::MatrixMarket => matrix::read(&text, &mut context).map(Parsed::Game),
            Format::Arena | Format::Energy | Format::VertexWeights | Format::Pgsolver => {
                Listing::read(&text, format, &mut context).map(Parsed::Listing)
            }
        };
        let parsed = parsed.map_err(located)?;
        // Files can be huge, and the graph need not share memory with their text.
        drop(text);
        for (picked, unused) in [(&self.weight, WEIGHT_UNUSED), (&self.time, TIME_UNUSED)] {
            if picked.is_some() && !matches!(parsed, Parsed::Draft(_)) {
                context.note(format!("{format} names no attributes, so {unused}"));
            }
        }
        if self.owner.is_some() && !context.ownerless {
            context.note(OWNER_UNUSED);
        }
        let model = match parsed {
            Parsed::Game(game) => Model::MeanPayoff(game),
            Parsed::Draft(draft) => draft.build(&self.control).map_err(unlocated)?,
            Parsed::Listing(listing) => {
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
