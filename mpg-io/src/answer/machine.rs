//! Reports for programs: JSON, CSV and `paritysol`.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, Player};

use super::report::Page;
use super::{ByVertex, Notation, VERSION};
use crate::WriteError;
use crate::escape::{cell, json};
use crate::write::numeric_ids;

pub(super) fn lower_case(player: Player) -> &'static str {
    match player {
        Player::Eve => "eve",
        Player::Adam => "adam",
    }
}

impl<A> Page<'_, A> {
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
        for vertex in game.vertices() {
            write!(out, "{}{{\"id\":{}", if vertex.index() == 0 { "" } else { "," }, id(vertex))?;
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
        writeln!(out, "]}}")
    }

    pub(super) fn csv(&self, out: &mut impl Write) -> io::Result<()> {
        let game = self.input.model().arena();
        let (numbers, potentials) = (self.answer.numbers(Notation::Exact), self.potentials());
        let is_ratio = self.input.is_ratio;
        let mut table = csv::Writer::from_writer(out);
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
            let titles =
                titles.into_iter().flatten().chain(potentials.iter().map(|(title, _)| *title));
            table.write_record(titles).map_err(crate::error::of_csv)?;
        }
        let id = |vertex| cell(&game.id(vertex)).into_owned();
        let number = |edge: EdgeIndex| edge.index().to_string();
        for vertex in game.vertices() {
            let cells = [
                self.options.position.map(|_| cell(self.input.name()).into()),
                Some(id(vertex)),
                Some(lower_case(self.answer.winner(vertex)).into()),
                Some(self.target(vertex).map(id).unwrap_or_default()),
                is_ratio.then(|| self.parallel_move(vertex).map(number).unwrap_or_default()),
                numbers(vertex),
                is_ratio.then(|| "true".into()),
            ];
            let proof = potentials.iter().map(|(_, column)| column[vertex.index()].to_string());
            table
                .write_record(cells.into_iter().flatten().chain(proof))
                .map_err(crate::error::of_csv)?;
        }
        table.flush()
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
