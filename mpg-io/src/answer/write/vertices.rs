//! The reports on winners, values and credits.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, Int, NodeIndex, Play, Player, Solution, Threshold};

use super::page::Page;
use super::sheet::{Cell, Sheet};
use crate::answer::by_vertex::ByVertex;
use crate::answer::notation::short;
use crate::answer::{AnswerFormat, units};
use crate::error::WriteError;
use crate::formats::writer::numeric_ids;
use crate::model::Model;
use crate::text::escape::json;

const TABLE: &str =
    "id name owner winner value bias credit move potential eve_potential adam_potential";
const JSON: &str =
    "id position name winner move edge value bias credit potential eve_potential adam_potential";
const CSV: &str = "file id winner move edge value bias credit ratio allow_zero_time potential \
                   eve_potential adam_potential threshold strict position name";

impl<'a> Page<'a, ByVertex<'a>> {
    pub(super) fn write(
        &'a self,
        out: &mut impl Write,
        format: AnswerFormat,
    ) -> Result<(), WriteError> {
        match format {
            AnswerFormat::Table => {
                self.start_table(out)?;
                self.sheet(format, TABLE).table(out, self.options.row_limit)?;
                write!(out, "{}", self.summary())?;
            }
            AnswerFormat::Summary => write!(out, "{}", self.summary())?,
            AnswerFormat::Json => self.json(out)?,
            AnswerFormat::Csv => self.write_csv(out, &self.sheet(format, CSV))?,
            AnswerFormat::Pgsolver => self.paritysol(out)?,
        }
        Ok(())
    }

    fn sheet(&'a self, format: AnswerFormat, layout: &'static str) -> Sheet<'a> {
        let Self { input, game, answer, .. } = *self;
        let (mut sheet, vertex) = (Sheet::new(game.vertex_count(), layout), NodeIndex::new);
        let (is_table, is_csv) = (format == AnswerFormat::Table, format == AnswerFormat::Csv);
        self.add_places(&mut sheet, !is_csv, vertex);
        sheet.add("owner", true, move |row| Cell::word(game.owner(vertex(row))));
        let players = if is_table { ["Eve", "Adam"] } else { ["eve", "adam"] };
        sheet.add("winner", true, move |row| {
            Cell::Word(players[answer.winner(vertex(row)) as usize].into())
        });
        sheet.add("move", true, move |row| match is_table {
            true => Cell::Word(self.move_text(vertex(row)).into()),
            false => {
                self.target(vertex(row)).map_or(Cell::Null, |target| Cell::Name(game.id(target)))
            }
        });
        let numbers_edges = self.numbers_edges(format);
        sheet.add("edge", !is_csv || input.is_ratio, move |row| {
            let edge = self.parallel_move(vertex(row)).filter(|_| numbers_edges);
            edge.map_or(Cell::Absent, |edge| Cell::Count(edge.index()))
        });
        if let Some(title) = answer.measure() {
            let numbers = answer.numbers(self.notation(format));
            sheet.add(title, true, move |row| {
                Cell::Word(numbers(vertex(row)).unwrap_or_default().into())
            });
        }
        if let ByVertex::Values(_, Some(biases)) = answer {
            let (notation, none) =
                (
                    self.notation(format),
                    move || if is_table { Cell::word("-") } else { Cell::Null },
                );
            sheet.add("bias", true, move |row| {
                biases
                    .bias(vertex(row))
                    .map_or_else(none, |bias| Cell::Word(notation.number(bias).into()))
            });
        }
        sheet.add("ratio", input.is_ratio, |_| Cell::word(true));
        for (title, heights) in self.potentials() {
            sheet.add(title, true, move |row| Cell::word(&heights[row]));
        }
        if let ByVertex::Winners(solution) = answer {
            let threshold = solution.threshold();
            let is_due = *threshold != Threshold::default();
            sheet.add("threshold", is_due, |_| Cell::word(threshold.level()));
            sheet.add("strict", is_due, |_| Cell::word(threshold.tie_winner() == Player::Adam));
        }
        sheet
    }

    fn json(&'a self, out: &mut impl Write) -> io::Result<()> {
        let (game, id) = (self.game, |vertex| json(&self.game.id(vertex)));
        self.start_json(out, &format!("{}s", self.answer.measure().unwrap_or("winner")))?;
        if let (ByVertex::Winners(solution), Some(_)) =
            (self.answer, self.input.model().mean_payoff())
        {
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
            let (path, cycle) = (path.join(","), cycle.join(","));
            write!(out, ",\"play\":{{\"path\":[{path}],\"cycle\":[{cycle}]}}")?;
        }
        self.sheet(AnswerFormat::Json, JSON).json(out, "vertices")?;
        self.end_json(out, || game.vertices().any(|vertex| self.parallel_move(vertex).is_some()))
    }

    fn paritysol(&self, out: &mut impl Write) -> Result<(), WriteError> {
        let unfit = "the pgsolver format needs numbers as ids; use json or csv";
        let ids = numeric_ids(self.game).ok_or_else(|| WriteError::Unfit(unfit.into()))?;
        writeln!(out, "paritysol {};", ids.len())?;
        for vertex in self.game.vertices() {
            let (id, winner) = (ids[vertex.index()], self.answer.winner(vertex) as u8);
            match self.target(vertex) {
                Some(target) => writeln!(out, "{id} {winner} {};", ids[target.index()]),
                None => writeln!(out, "{id} {winner};"),
            }?;
        }
        Ok(())
    }

    /// The columns of the certificate, if it is wanted and there is one.
    fn potentials(&self) -> Vec<(&'static str, Vec<Int>)> {
        let Some(game) = self.input.model().mean_payoff().filter(|_| self.options.certificate)
        else {
            return Vec::new();
        };
        let saved = |heights: &[Int]| units::to_file(game, heights);
        let of_solution = |solution: &Solution| {
            vec![("potential", solution.clone().in_units_of(game).potential().map(saved))]
        };
        let columns = match self.answer {
            ByVertex::Winners(solution) => of_solution(solution),
            ByVertex::Credits(credits) => of_solution(credits.solution()),
            ByVertex::Values(values, _) => {
                let values = values.clone().in_units_of(game);
                let [eve, adam] = Player::BOTH.map(|player| values.potential(player).map(saved));
                vec![("eve_potential", eve), ("adam_potential", adam)]
            }
        };
        columns.into_iter().filter_map(|(title, column)| Some((title, column?))).collect()
    }

    /// Where the move at `vertex` leads, if there is one.
    fn target(&self, vertex: NodeIndex) -> Option<NodeIndex> {
        self.answer.strategy().get(vertex).map(|edge| self.game.target(edge))
    }

    /// The play from `start`, and the vertex at which its path ends.
    fn play_from(&self, start: NodeIndex) -> (Play, NodeIndex) {
        let game = self.game;
        let play = self.answer.strategy().play(game, start);
        let end = play.path().last().map_or(start, |&edge| game.target(edge));
        (play, end)
    }

    /// The edge of the move at `vertex`, if its target alone would not tell which one it is.
    fn parallel_move(&self, vertex: NodeIndex) -> Option<EdgeIndex> {
        let game = self.game;
        let has_twin =
            |&edge: &_| game.graph().edges_connecting(vertex, game.target(edge)).nth(1).is_some();
        self.answer.strategy().get(vertex).filter(has_twin)
    }

    pub(super) fn summary(&self) -> String {
        let (game, numbers) = (self.game, self.answer.numbers(self.options.notation));
        let has_biases = matches!(self.answer, ByVertex::Values(_, Some(_)));
        let more = if has_biases { ", with the biases" } else { "" };
        let mut lines = vec![self.headline(), format!("{}; verified{more}", self.counts())];
        if let Some(initial) = game.initial() {
            let number = self.answer.measure().zip(numbers(initial));
            let number =
                number.map(|(title, number)| format!(", whose {title} is {}", short(number)));
            let (winner, id) = (self.answer.winner(initial), self.id(initial));
            lines.push(format!(
                "{winner} wins the initial vertex {id}{}",
                number.unwrap_or_default()
            ));
        }
        lines.extend(self.options.play.into_iter().flat_map(|start| self.play_lines(start)));
        lines.join("\n") + "\n"
    }

    fn counts(&self) -> String {
        let game = self.game;
        let eve = self.answer.won_by_eve(game);
        let wins = format!("Eve wins {eve}, Adam wins {}", game.vertex_count() - eve);
        let brief = |value| self.brief_value(value);
        match (self.answer, self.input.model()) {
            (ByVertex::Winners(_), Model::Parity(_)) => wins,
            (ByVertex::Winners(solution), _) => {
                let payoff = if self.input.is_ratio { "ratio" } else { "mean payoff" };
                format!("{wins} at {payoff} {}", self.brief_threshold(solution.threshold()))
            }
            (ByVertex::Values(values, _), _) => match values.distinct() {
                [] => wins,
                [only] => format!("{wins}; every value is {}", brief(only)),
                all @ [least, .., most] => format!(
                    "{wins}; {} values, from {} to {}",
                    all.len(),
                    brief(least),
                    brief(most)
                ),
            },
            (ByVertex::Credits(credits), _) => match credits.largest() {
                Some(largest) => {
                    format!("{wins}; the largest finite credit is {}", self.brief(&largest))
                }
                None => format!("{wins}; no credit is finite"),
            },
        }
    }

    fn play_lines(&self, start: NodeIndex) -> [String; 2] {
        let game = self.game;
        let (play, entry) = self.play_from(start);
        let ending = match game.cycle_value(play.cycle()) {
            Some(value) => {
                let route = self.route(entry, play.cycle());
                format!("cycle: {route}, with {} {}", self.payoff(), self.brief_value(&value))
            }
            None => {
                format!("cycle: none, as {} has no move at {}", game.owner(entry), self.id(entry))
            }
        };
        [format!("path: {}", self.route(start, play.path())), ending]
    }

    fn move_text(&self, vertex: NodeIndex) -> String {
        let game = self.game;
        let target = self.target(vertex).map_or("-".into(), |target| self.id(target));
        let Some(edge) =
            self.parallel_move(vertex).filter(|_| self.input.model().parity().is_none())
        else {
            return target;
        };
        let number = |number| self.options.notation.number(&number);
        let time = self.input.is_ratio.then(|| format!(", time {}", number(game.time(edge))));
        format!("{target} (weight {}{})", number(game.weight(edge)), time.unwrap_or_default())
    }
}
