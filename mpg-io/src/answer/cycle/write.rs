//! The reports on a best cycle.

use std::collections::HashSet;
use std::io::{self, Write};

use mpg_core::{BestCycle, EdgeIndex, Extremum, Int, NodeIndex, Rational};

use super::value_title;
use crate::WriteError;
use crate::answer::copies::POSITION;
use crate::answer::machine::{csv_text, write_row};
use crate::answer::report::Page;
use crate::answer::text::counted;
use crate::answer::{Notation, units};
use crate::escape::json;
use crate::write::{Time, Weight};

/// A summary follows a longer cycle for so many edges.
const SHOWN_EDGES: usize = 12;

impl Page<'_, &BestCycle> {
    pub(in crate::answer) fn summary(&self) -> String {
        let best = format!("the {} cycle {}", self.answer.extremum(), self.payoff());
        let mut lines = vec![self.headline()];
        if let Some(value) = self.answer.value().finite() {
            let sign = if value.numerator().is_negative() { "negative" } else { "not negative" };
            lines.push(format!("{best} is {}, which is {sign}; verified", self.brief(value)));
            lines.push(self.cycle_line());
            let critical = self.answer.critical_edges();
            lines.extend(critical.map(|edges| {
                format!("critical: {} on some best cycle", counted(edges.len(), "edge", "edges"))
            }));
        } else {
            lines
                .push(format!("there is no cycle, so {best} is {}; verified", self.answer.value()));
        }
        lines.join("\n") + "\n"
    }

    fn cycle_line(&self) -> String {
        let (game, edges) = (self.input.model().arena(), self.answer.edges());
        let (shown, hidden) = edges.split_at(edges.len().min(SHOWN_EDGES));
        let route = self.route(game.source(edges[0]), shown);
        let more = if hidden.is_empty() { "" } else { " -> …" };
        let weight: Int = edges.iter().map(|&edge| &game.graph()[edge]).sum();
        let weight = self.brief(&Rational::new(weight, game.denominator()));
        let time = game.times().map(|times| {
            let time: Int = edges.iter().map(|edge| &times[edge.index()]).sum();
            format!(" in time {}", self.brief(&Rational::new(time, game.time_denominator())))
        });
        let length = counted(edges.len(), "edge", "edges");
        format!(
            "cycle: {route}{more}, with {length} and weight {weight}{}",
            time.unwrap_or_default()
        )
    }

    pub(in crate::answer) fn table(&self, out: &mut impl Write) -> io::Result<()> {
        let (game, edges) = (self.input.model().arena(), self.listed_edges());
        let id = |vertex| match game.name(vertex) {
            Some(name) => format!("{} ({name})", game.id(vertex)),
            None => game.id(vertex).into_owned(),
        };
        self.start_table(out)?;
        if !edges.is_empty() {
            let row =
                |index| self.cells(index, edges[index], id, self.options.notation, true).collect();
            self.rows(out, self.titles(), edges.len(), row)?;
        }
        if let Some(heights) = self.potential() {
            let row = |index| vec![self.id(NodeIndex::new(index)), Int::to_string(&heights[index])];
            self.rows(out, ["id", "potential"], heights.len(), row)?;
        }
        write!(out, "{}", self.summary())
    }

    pub(in crate::answer) fn csv(&self, out: &mut impl Write) -> Result<(), WriteError> {
        if self.options.certificate {
            let reason = "the CSV of a cycle has no rows for the potentials of vertices; use json";
            return Err(WriteError::Unfit(reason.into()));
        }
        let (game, position) = (self.input.model().arena(), self.options.position);
        let has_critical = self.answer.critical_edges().is_some();
        let (places, numbers_edges) = (self.place_titles(), self.numbers_edges());
        if position.is_none_or(|position| position == 0) {
            let last = [
                has_critical.then_some("critical"),
                Some(value_title(self.answer.extremum(), self.input.is_ratio)),
            ];
            let titles = position
                .map(|_| "file")
                .into_iter()
                .chain(self.titles())
                .chain(places.iter().copied());
            write_row(out, titles.chain(last.into_iter().flatten()))?;
        }
        let (id, value) = (|vertex| csv_text(&game.id(vertex)), self.answer.value().to_string());
        for (index, edge) in self.listed_edges().into_iter().enumerate() {
            let file = position.map(|_| csv_text(self.input.name()));
            let cells = self.cells(index, edge, id, Notation::Exact, numbers_edges);
            let cells = cells.chain(self.place(game.source(edge), places));
            let last = [has_critical.then(|| "true".into()), Some(value.clone())];
            write_row(out, file.into_iter().chain(cells).chain(last.into_iter().flatten()))?;
        }
        Ok(())
    }

    pub(in crate::answer) fn json(&self, out: &mut impl Write) -> io::Result<()> {
        let game = self.input.model().arena();
        let id = |vertex| json(&game.id(vertex));
        let before = |index| if index == 0 { "" } else { "," };
        let has_positions = !self.place_titles().is_empty();
        let position = |vertex: NodeIndex| {
            let name = || game.name(vertex).map(|name| format!(",\"name\":{}", json(name)));
            let place =
                || format!(",\"{POSITION}\":{}{}", vertex.index(), name().unwrap_or_default());
            has_positions.then(place).unwrap_or_default()
        };
        self.start_json(out, "cycle")?;
        let is_max = self.answer.extremum() == Extremum::Greatest;
        write!(out, ",\"max\":{is_max},\"value\":\"{}\"", self.answer.value())?;
        let lists =
            [("cycle", Some(self.answer.edges())), ("critical", self.answer.critical_edges())];
        for (key, edges) in lists.into_iter().filter_map(|(key, edges)| Some((key, edges?))) {
            write!(out, ",\"{key}\":[")?;
            for (index, &edge) in edges.iter().enumerate() {
                let (source, target) = (id(game.source(edge)), id(game.target(edge)));
                let (weight, time) = (Weight(game, edge), Time("\",\"time\":\"", game, edge));
                write!(out, "{}{{\"source\":{source},\"target\":{target}", before(index))?;
                write!(out, "{}", position(game.source(edge)))?;
                write!(out, ",\"edge\":{},\"weight\":\"{weight}{time}\"}}", edge.index())?;
            }
            write!(out, "]")?;
        }
        if let Some(heights) = self.potential() {
            write!(out, ",\"vertices\":[")?;
            for (index, height) in heights.iter().enumerate() {
                let (id, position) = (id(NodeIndex::new(index)), position(NodeIndex::new(index)));
                write!(
                    out,
                    "{}{{\"id\":{id}{position},\"potential\":\"{height}\"}}",
                    before(index)
                )?;
            }
            write!(out, "]")?;
        }
        self.end_json(out, !self.answer.edges().is_empty())
    }

    /// The edges of the cycle in their order, and then the other critical ones.
    fn listed_edges(&self) -> Vec<EdgeIndex> {
        let cycle = self.answer.edges();
        let Some(critical) = self.answer.critical_edges() else { return cycle.into() };
        let on_cycle: HashSet<_> = cycle.iter().collect();
        cycle
            .iter()
            .chain(critical.iter().filter(|edge| !on_cycle.contains(edge)))
            .copied()
            .collect()
    }

    fn titles(&self) -> impl Iterator<Item = &'static str> + use<> {
        let time = self.input.is_ratio.then_some("time");
        ["step", "source", "target", "edge", "weight"].into_iter().chain(time)
    }

    /// The row of `edge`, which has this `index` among the listed ones.
    fn cells(
        &self,
        index: usize,
        edge: EdgeIndex,
        id: impl Fn(NodeIndex) -> String,
        notation: Notation,
        is_numbered: bool,
    ) -> impl Iterator<Item = String> {
        let game = self.input.model().arena();
        let cells = [
            if index < self.answer.edges().len() { (index + 1).to_string() } else { String::new() },
            id(game.source(edge)),
            id(game.target(edge)),
            if is_numbered { edge.index().to_string() } else { String::new() },
            notation.number(&game.weight(edge)),
        ];
        cells.into_iter().chain(self.input.is_ratio.then(|| notation.number(&game.time(edge))))
    }

    /// The certificate, if it is wanted and there is one.
    fn potential(&self) -> Option<Vec<Int>> {
        let wanted = self.options.certificate.then(|| self.answer.clone())?;
        let game = self.input.model().arena();
        wanted.in_units_of(game).potential().map(|heights| units::to_file(game, heights))
    }
}
