//! What the reports on all kinds of answer have in common.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, Game, NodeIndex, Player, Rational, Threshold, Value};

use super::sheet::{Cell, Sheet};
use crate::answer::copies::{self, EdgeOrder, POSITION};
use crate::answer::notation::{Notation, short};
use crate::answer::terms::{self, GOAL};
use crate::answer::{ALLOW_ZERO_TIME, AnswerFormat, VERSION};
use crate::formats::writer::has_names;
use crate::input::Input;
use crate::text::escape::{json, printable};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(super) certificate: bool,
    pub(super) is_for_copies: bool,
    pub(super) row_limit: usize,
    pub(super) play: Option<NodeIndex>,
    /// Among several reports in one output, how many came before.
    pub(super) position: Option<usize>,
    /// For what people read.
    pub(crate) notation: Notation,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            certificate: false,
            is_for_copies: false,
            row_limit: usize::MAX,
            play: None,
            position: None,
            notation: Notation::Exact,
        }
    }
}

/// A report whose kind of answer is known.
pub(super) struct Page<'a, A> {
    pub(super) input: &'a Input,
    pub(super) game: &'a Game,
    pub(super) answer: A,
    pub(super) options: Options,
}

impl<'a, A> Page<'a, A> {
    /// The first line of a summary.
    pub(super) fn headline(&self) -> String {
        let (input, game) = (self.input, self.game);
        let [vertex, vertices, edge, edges] = match input.model().specification() {
            Some(_) => ["state", "states", "transition", "transitions"],
            None => ["vertex", "vertices", "edge", "edges"],
        };
        format!(
            "{}: {} read as {}, {}, {}",
            printable(input.name()),
            input.reading(),
            input.format(),
            counted(game.vertex_count(), vertex, vertices),
            counted(game.edge_count(), edge, edges),
        )
    }

    /// Sets this table off from the report before it.
    pub(super) fn start_table(&self, out: &mut impl Write) -> io::Result<()> {
        if self.options.position.is_some_and(|position| position > 0) {
            writeln!(out)?;
        }
        Ok(())
    }

    /// The ids on the way from `start` along `edges`.
    pub(super) fn route(&self, start: NodeIndex, edges: &[EdgeIndex]) -> String {
        let stops = std::iter::once(start).chain(edges.iter().map(|&edge| self.game.target(edge)));
        stops.map(|vertex| self.id(vertex)).collect::<Vec<_>>().join(" -> ")
    }

    pub(super) fn id(&self, vertex: NodeIndex) -> String {
        printable(&self.game.id(vertex)).into()
    }

    /// What a cycle is judged by.
    pub(super) fn payoff(&self) -> &'static str {
        if self.input.is_ratio { "ratio" } else { "mean" }
    }

    /// A number for a summary.
    pub(super) fn brief(&self, number: &Rational) -> String {
        short(self.options.notation.number(number))
    }

    /// A value for a summary.
    pub(super) fn brief_value(&self, value: &Value) -> String {
        short(self.options.notation.value(value))
    }

    /// A threshold for a summary.
    pub(super) fn brief_threshold(&self, threshold: &Threshold) -> String {
        let sign = if threshold.tie_winner() == Player::Eve { ">=" } else { ">" };
        format!("{sign} {}", self.brief(threshold.level()))
    }

    /// The notation of the numbers in rows. Saved answers are always exact.
    pub(super) fn notation(&self, format: AnswerFormat) -> Notation {
        if format == AnswerFormat::Table { self.options.notation } else { Notation::Exact }
    }

    /// Adds the columns that tell the file, its reading and the `vertex` of each row. A copy with other ids knows
    /// a vertex by its position and its name, which may be `always_named`.
    pub(super) fn add_places(
        &self,
        sheet: &mut Sheet<'a>,
        always_named: bool,
        vertex: impl Fn(usize) -> NodeIndex + Copy + 'a,
    ) {
        let Self { input, game, options, .. } = *self;
        let is_placed = options.is_for_copies && copies::may_renumber(game);
        sheet.add("file", options.position.is_some(), |_| Cell::Name(input.name().into()));
        sheet.add(ALLOW_ZERO_TIME, input.allows_zero_time, |_| Cell::word(true));
        sheet.add("id", true, move |row| Cell::Name(game.id(vertex(row))));
        sheet.add(POSITION, is_placed, move |row| Cell::Count(vertex(row).index()));
        sheet.add("name", (is_placed || always_named) && has_names(game), move |row| {
            game.name(vertex(row)).map_or(Cell::Absent, |name| Cell::Name(name.into()))
        });
    }

    /// Whether rows in this `format` give the numbers of edges.
    pub(super) fn numbers_edges(&self, format: AnswerFormat) -> bool {
        format != AnswerFormat::Csv
            || !self.options.is_for_copies
            || !copies::may_reorder(self.game)
    }

    /// Of several reports in one output, only the first has a header.
    pub(super) fn write_csv(&self, out: &mut impl Write, sheet: &Sheet<'_>) -> io::Result<()> {
        sheet.csv(out, self.options.position.is_none_or(|position| position == 0))
    }

    /// Closes the JSON object. If it `has_numbers` of edges, it says in what order they count.
    pub(super) fn end_json(
        &self,
        out: &mut impl Write,
        has_numbers: impl FnOnce() -> bool,
    ) -> io::Result<()> {
        if let Some(order) = EdgeOrder::of(self.game).name().filter(|_| has_numbers()) {
            write!(out, ",\"order\":\"{order}\"")?;
        }
        writeln!(out, "}}")
    }

    /// Adds the columns for the move along the `edge` of each row, if it has one.
    pub(super) fn add_moves(
        &self,
        sheet: &mut Sheet<'a>,
        edge: impl Fn(usize) -> Option<EdgeIndex> + Copy + 'a,
    ) {
        let game = self.game;
        sheet.add("move", true, move |row| {
            edge(row).map_or(Cell::Null, |e| Cell::Name(game.id(game.target(e))))
        });
        sheet.add("edge", true, move |row| {
            edge(row).map_or(Cell::Absent, |edge| Cell::Count(edge.index()))
        });
    }

    /// Writes the members of the JSON object that record the goal, and the initial vertex.
    pub(super) fn goal_json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, ",\"{GOAL}\":\"{}\"", terms::kind(self.input.model()))?;
        if let Some((key, items)) = terms::list(self.input.model()) {
            write!(out, ",\"{key}\":{items}")?;
        }
        self.game
            .initial()
            .map_or(Ok(()), |initial| write!(out, ",\"initial\":{}", json(&self.game.id(initial))))
    }

    /// Opens the JSON object, with what it says of every `question`.
    pub(super) fn start_json(&self, out: &mut impl Write, question: &str) -> io::Result<()> {
        let (file, format) = (json(self.input.name()), self.input.format());
        write!(out, "{{\"version\":{VERSION},\"question\":\"{question}\"")?;
        write!(out, ",\"file\":{file},\"format\":\"{format}\",\"verified\":true")?;
        if self.input.is_ratio {
            write!(out, ",\"ratio\":true")?;
        }
        if self.input.allows_zero_time {
            write!(out, ",\"{ALLOW_ZERO_TIME}\":true")?;
        }
        Ok(())
    }
}

pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
