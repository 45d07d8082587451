//! What the writers of all formats work with.

use std::borrow::Cow;
use std::fmt;
use std::io::{BufWriter, Write};

use mpg_core::{Control, EdgeIndex, Game, NodeIndex, Player};
use mpg_goals::{Goal, Set};

use super::figures::Figures;
use crate::draft::direction::Direction;
use crate::draft::role::{Picked, Role};
use crate::error::WriteError;
use crate::format::Format;
use crate::model::Model;
use crate::note::{Note, Notes, OWNERS_LOST, PRIORITIES_WRITTEN, SETS_WRITTEN, plain};
use crate::text::escape::{printable, quoted};
use crate::text::words::is_among;

/// The attributes, beside those that have a role, that hold the graph itself in some format.
const STRUCTURE: [&str; 9] = ["", "id", "source", "target", "from", "to", "key", "data", "shape"];

pub(crate) struct Writer<'a> {
    pub(super) out: BufWriter<&'a mut dyn Write>,
    /// For a parity game, its reduction, unless the format has priorities.
    pub(super) game: &'a Game,
    pub(super) model: &'a Model,
    pub(super) format: Format,
    pub(super) notes: Notes,
}

impl<'a> Writer<'a> {
    pub(super) fn run(
        out: &mut dyn Write,
        model: &Model,
        format: Format,
        write: fn(&mut Writer<'_>) -> Result<(), WriteError>,
    ) -> Result<Vec<Note>, WriteError> {
        let mut notes = Notes::default();
        if let Some(specification) = model.specification().filter(|_| format != Format::Hoa) {
            let arena = specification.arena(&Control::default());
            let task = arena.map_err(|stopped| WriteError::Unfit(stopped.to_string()))?.task();
            let unfolded = Model::WithGoal(task.game().clone(), task.goal().clone());
            notes.add(plain(
                "the signals are lost, and each step becomes three edges, so means are a third as large",
            ));
            return Ok([notes.0, Self::run(out, &unfolded, format, write)?].concat());
        }
        if let Model::WithGoal(..) = model {
            model.task().map_err(|unsuited| WriteError::Unfit(unsuited.to_string()))?;
        }
        let game = match model.parity().filter(|_| format != Format::Pgsolver) {
            Some(game) => {
                notes.add(plain(
                    "the priorities are lost: they become weights with the same winners",
                ));
                let reduced = game.to_mean_payoff(&Control::default());
                Cow::Owned(reduced.map_err(|stopped| WriteError::Unfit(stopped.to_string()))?)
            }
            None => Cow::Borrowed(model.arena()),
        };
        let mut writer = Writer { out: BufWriter::new(out), game: &game, model, format, notes };
        writer.note_goal()?;
        write(&mut writer)?;
        writer.out.flush()?;
        Ok(writer.notes.0)
    }

    /// Says what becomes of the goal. The formats that have attributes write it as [`vertex_marks`]
    /// and [`edge_marks`].
    fn note_goal(&mut self) -> Result<(), WriteError> {
        let (goal, is_kept) = (self.model.goal(), self.format.has_attributes());
        let is_taken = |name: &&str| {
            Role::of(name, Picked::default()).is_some()
                || is_among(name, &STRUCTURE)
                || Direction::of(name).is_some()
        };
        let names = || goal.sets().iter().map(Set::name);
        let is_repeated = |name: &&str| names().filter(|other| other == name).count() > 1;
        if let Some(name) = names().find(|name| is_kept && (is_taken(name) || is_repeated(name))) {
            return Err(self.unfit(format!(
                "the name of the set {} has another meaning there",
                quoted(&printable(name))
            )));
        }
        match goal {
            Goal::Parity(_) if is_kept => self.notes.add(PRIORITIES_WRITTEN),
            Goal::Parity(_) => self.note_if(!self.format.has_both(), "the priorities are lost"),
            Goal::Visit(_) if is_kept => self.notes.add(SETS_WRITTEN),
            Goal::Visit(_) => self.note_if(true, "the sets to visit are lost"),
            _ => {}
        }
        Ok(())
    }

    pub(super) fn note_if(&mut self, condition: bool, note: &'static str) {
        self.notes.add_if(condition, plain(note));
    }

    /// Gives `figures` back, with a note if a weight is then written as a fraction.
    pub(super) fn spell(&mut self, figures: Figures<'a>) -> Figures<'a> {
        self.note_if(
            figures.weights.has_fractions(),
            "other tools may not read fractional weights",
        );
        figures
    }

    pub(super) fn lose_names(&mut self) {
        self.note_if(has_names(self.game), "the names are lost");
    }

    pub(super) fn lose_initial(&mut self) {
        self.note_if(self.game.initial().is_some(), "the initial vertex is lost");
    }

    pub(super) fn lose_times(&mut self) {
        self.note_if(self.game.times().is_some(), "the times are lost");
    }

    /// For a format without owners, which can hold only a game of one player.
    pub(super) fn lose_owners(&mut self) -> Result<(), WriteError> {
        let game = self.game;
        let [eve, adam] =
            Player::BOTH.map(|player| game.vertices().any(|v| game.owner(v) == player));
        if eve && adam {
            return Err(self.unfit("it has no owners, and both players have vertices"));
        }
        self.notes.add_if(eve, OWNERS_LOST);
        Ok(())
    }

    pub(super) fn has_parallel_edges(&self) -> bool {
        let edges = self.game.graph().raw_edges().iter();
        has_repeats(edges.map(|edge| [edge.source(), edge.target()].map(|end| end.index() as u32)))
    }

    pub(super) fn unfit(&self, reason: impl fmt::Display) -> WriteError {
        WriteError::Unfit(format!("{} cannot hold this game: {reason}", self.format))
    }
}

/// The attributes that `goal` gives `vertex`, with their values. The first vertex has one for every
/// set, so that an empty one is known too.
pub(super) fn vertex_marks(goal: &Goal, vertex: NodeIndex) -> impl Iterator<Item = (&str, String)> {
    let priority = goal.priorities().map(|all| ("priority", all[vertex.index()].0.to_string()));
    let sets = goal.sets().iter().filter(move |set| set.has_vertex(vertex) || vertex.index() == 0);
    priority
        .into_iter()
        .chain(sets.map(move |set| (set.name(), set.has_vertex(vertex).to_string())))
}

/// The attributes that are true of `edge`.
pub(super) fn edge_marks(goal: &Goal, edge: EdgeIndex) -> impl Iterator<Item = &str> {
    goal.sets().iter().filter(move |set| set.has_edge(edge)).map(Set::name)
}

/// The id of `vertex` as a number, if it would be read back as the same text.
pub(super) fn numeric_id(game: &Game, vertex: NodeIndex) -> Option<u64> {
    let id = game.id(vertex);
    id.parse().ok().filter(|_| id == "0" || !id.starts_with(['0', '+']))
}

/// The ids of all vertices as numbers, if each is one.
pub(crate) fn numeric_ids(game: &Game) -> Option<Vec<u64>> {
    game.vertices().map(|vertex| numeric_id(game, vertex)).collect()
}

pub(crate) fn has_names(game: &Game) -> bool {
    game.vertices().any(|vertex| game.name(vertex).is_some())
}

/// Whether two edges have the same `ends`.
pub(super) fn has_repeats(ends: impl Iterator<Item = [u32; 2]>) -> bool {
    let mut ends: Vec<_> = ends.map(|[from, to]| u64::from(from) << 32 | u64::from(to)).collect();
    ends.sort_unstable();
    ends.windows(2).any(|pair| pair[0] == pair[1])
}
