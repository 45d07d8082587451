//! Reports for programs: JSON, CSV and `paritysol`.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, NodeIndex, Player, Threshold};

use super::copies::{self, EdgeOrder, POSITION};
use super::report::Page;
use super::{ByVertex, Notation, VERSION};
use crate::WriteError;
use crate::escape::{field, json};
use crate::write::numeric_ids;

pub(super) fn lower_case(player: Player) -> &'static str {
    match player {
        Player::Eve => "eve",
        Player::Adam => "adam",
    }
}

/// Writes a line of CSV.
pub(super) fn write_row<T: AsRef<str>>(
    out: &mut impl Write,
    cells: impl IntoIterator<Item = T>,
) -> io::Result<()> {
    for (index, cell) in cells.into_iter().enumerate() {
        out.write_all(&b","[..index.min(1)])?;
        out.write_all(cell.as_ref().as_bytes())?;
    }
    writeln!(out)
}

/// A user's `text` in CSV. The empty one stays an empty cell.
pub(super) fn csv_text(text: &str) -> String {
    if text.is_empty() { String::new() } else { field(text, |cell| cell.contains(',')) }
}

impl<A> Page<'_, A> {
    /// The fields by which a copy with other ids knows a vertex: none, its position, or its name too.
    pub(super) fn place_titles(&self) -> &'static [&'static str] {
        let game = self.input.model().arena();
        if !self.options.is_for_copies || !copies::may_renumber(game) {
            return &[];
        }
        let has_names = game.vertices().any(|vertex| game.name(vertex).is_some());
        if has_names { &[POSITION, "name"] } else { &[POSITION] }
    }

    /// The cells of CSV for `vertex` under those `titles`.
    pub(super) fn place(&self, vertex: NodeIndex, titles: &[&str]) -> impl Iterator<Item = String> {
        let (game, count) = (self.input.model().arena(), titles.len());
        let cell = move |index| match index {
            0 => vertex.index().to_string(),
            _ => csv_text(game.name(vertex).unwrap_or_default()),
        };
        (0..count).map(cell)
    }

    /// Whether CSV gives the numbers of edges.
    pub(super) fn numbers_edges(&self) -> bool {
        !self.options.is_for_copies || !copies::may_reorder(self.input.model().arena())
    }

    /// Closes the JSON object. If it `has_numbers` of edges, it says in what order they count.
    pub(super) fn end_json(&self, out: &mut impl Write, has_numbers: bool) -> io::Result<()> {
        let order = has_numbers.then(|| EdgeOrder::of(self.input.model().arena()));
        if let Some(order) = order.and_then(EdgeOrder::name) {
            write!(out, ",\"order\":\"{order}\"")?;
        }
        writeln!(out, "}}")
    }

    /// Opens the JSON object, with what it says of every `question`.
    pub(super) fn start_json(&self, out: &mut impl Write, question: &str) -> io::Result<()> {
        let (file, format) = (json(self.input.name()), self.input.format());
        write!(out, "{{\"version\":{VERSION},\"question\":\"{question}\"")?;
        write!(out, ",\"file\":{file},\"format\":\"{format}\",\"verified\":true")?;
        if self.input.is_ratio {
            write!(out, ",\"ratio\":true")?;
        }
        Ok(())
    }
}

impl Page<'_, ByVertex<'_>> {
    pub(super) fn json(&self, out: &mut impl Write) -> io::Result<()> {
        let (input, game) = (self.input, self.input.model().arena());
        let id = |vertex| json(&game.id(vertex));
        let question = self.answer.measure().unwrap_or("winner");
        self.start_json(out, &format!("{question}s"))?;
        if let (ByVertex::Winners(solution), Some(_)) = (self.answer, input.model().mean_payoff()) {
            let strict = solution.threshold().tie_winner() == Player::Adam;
            write!(out, ",\"threshold\":\"{}\",\"strict\":{strict}", solution.threshold().level())?;
        }
        if let Some(initial) = game.initial() {
            write!(out, ",\"initial\":{}", id(initial))?;
        }
        if let Some(start) = self.options.play {
            let (play, end) = self.play_from(start);
            let sources =
                |edges: &[EdgeIndex]| edges.iter().map(|&e| id(game.source(e))).collect::<Vec<_>>();
            let (mut path, cycle) = (sources(play.path()), sources(play.cycle()));
            if cycle.is_empty() {
                path.push(id(end));
            }
            write!(
                out,
                ",\"play\":{{\"path\":[{}],\"cycle\":[{}]}}",
                path.join(","),
                cycle.join(",")
            )?;
        }
        write!(out, ",\"vertices\":[")?;
        let (numbers, potentials) = (self.answer.numbers(Notation::Exact), self.potentials());
        let (has_positions, mut has_numbers) = (!self.place_titles().is_empty(), false);
        for vertex in game.vertices() {
            write!(out, "{}{{\"id\":{}", if vertex.index() == 0 { "" } else { "," }, id(vertex))?;
            if has_positions {
                write!(out, ",\"{POSITION}\":{}", vertex.index())?;
            }
            if let Some(name) = game.name(vertex) {
                write!(out, ",\"name\":{}", json(name))?;
            }
            let target = self.target(vertex).map_or("null".into(), id);
            write!(
                out,
                ",\"winner\":\"{}\",\"move\":{target}",
                lower_case(self.answer.winner(vertex))
            )?;
            if let Some(edge) = self.parallel_move(vertex) {
                has_numbers = true;
                write!(out, ",\"edge\":{}", edge.index())?;
            }
            if let Some(number) = numbers(vertex) {
                write!(out, ",\"{question}\":\"{number}\"")?;
            }
            for (title, column) in &potentials {
                write!(out, ",\"{title}\":\"{}\"", column[vertex.index()])?;
            }
            write!(out, "}}")?;
        }
        write!(out, "]")?;
        self.end_json(out, has_numbers)
    }

    pub(super) fn csv(&self, out: &mut impl Write) -> io::Result<()> {
        let game = self.input.model().arena();
        let (numbers, potentials) = (self.answer.numbers(Notation::Exact), self.potentials());
        let (is_ratio, places) = (self.input.is_ratio, self.place_titles());
        let threshold = match self.answer {
            ByVertex::Winners(solution) => Some(solution.threshold()),
            _ => None,
        };
        let threshold = threshold.filter(|&threshold| *threshold != Threshold::default());
        if self.options.position.is_none_or(|position| position == 0) {
            let titles = [
                self.options.position.map(|_| "file"),
                Some("id"),
                Some("winner"),
                Some("move"),
                is_ratio.then_some("edge"),
                self.answer.measure(),
                is_ratio.then_some("ratio"),
            ];
            let last = [threshold.map(|_| "threshold"), threshold.map(|_| "strict")];
            let proof = potentials.iter().map(|(title, _)| Some(*title));
            write_row(
                out,
                titles.into_iter().chain(proof).chain(last).flatten().chain(places.iter().copied()),
            )?;
        }
        let (id, numbers_edges) =
            (|vertex| csv_text(&game.id(vertex)), is_ratio && self.numbers_edges());
        let edge = |vertex: NodeIndex| self.parallel_move(vertex).filter(|_| numbers_edges);
        for vertex in game.vertices() {
            let cells = [
                self.options.position.map(|_| csv_text(self.input.name())),
                Some(id(vertex)),
                Some(lower_case(self.answer.winner(vertex)).into()),
                Some(self.target(vertex).map(id).unwrap_or_default()),
                is_ratio.then(|| edge(vertex).map(|e| e.index().to_string()).unwrap_or_default()),
                numbers(vertex),
                is_ratio.then(|| "true".into()),
            ];
            let last = [
                threshold.map(|threshold| threshold.level().to_string()),
                threshold.map(|threshold| (threshold.tie_winner() == Player::Adam).to_string()),
            ];
            let proof =
                potentials.iter().map(|(_, column)| Some(column[vertex.index()].to_string()));
            write_row(
                out,
                cells
                    .into_iter()
                    .chain(proof)
                    .chain(last)
                    .flatten()
                    .chain(self.place(vertex, places)),
            )?;
        }
        Ok(())
    }

    pub(super) fn paritysol(&self, out: &mut impl Write) -> Result<(), WriteError> {
        let game = self.input.model().arena();
        let unfit = "the pgsolver format needs numbers as ids; use json or csv";
        let ids = numeric_ids(game).ok_or_else(|| WriteError::Unfit(unfit.into()))?;
        writeln!(out, "paritysol {};", ids.len())?;
        for vertex in game.vertices() {
            write!(
                out,
                "{} {}",
                ids[vertex.index()],
                u8::from(self.answer.winner(vertex) == Player::Adam)
            )?;
            match self.target(vertex) {
                Some(target) => writeln!(out, " {};", ids[target.index()]),
                None => writeln!(out, ";"),
            }?;
        }
        Ok(())
    }
}
