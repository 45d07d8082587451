//! The reports on winners, values and credits where Eve has a goal, or a battery that can be full.

use std::io::{self, Write};

use mpg_core::{Credit, NodeIndex, Player, Rational, Threshold};
use mpg_goals::{Answer, Certificate, Claim, Goal, Question, Row, Run};
use mpg_hoa::{Form, Specification};

use super::page::{Page, counted};
use super::sheet::{Cell, Sheet};
use crate::answer::AnswerFormat;
use crate::answer::by_vertex::{measure, number};
use crate::answer::terms::{self, CAPACITY, GOAL, LEAST_FOR};
use crate::error::WriteError;
use crate::text::escape::{json, printable};

const TABLE: &str = "id name owner priority winner value credit move";
const JSON: &str = "id position name winner move value credit";
const CSV: &str = "file id winner move value credit goal visit gains capacity least_for threshold strict position name";
const ROWS: &str = "id phase bound potential move edge";

#[derive(Clone, Copy)]
pub(super) struct WithRun<'a> {
    pub(super) answer: &'a Answer,
    pub(super) run: Option<Shown<'a>>,
}

/// A run on a game, or on a specification.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shown<'a> {
    Edges(&'a Run),
    Steps(&'a mpg_hoa::Run),
}

impl<'a> Page<'a, WithRun<'a>> {
    pub(super) fn write(
        &'a self,
        out: &mut impl Write,
        format: AnswerFormat,
    ) -> Result<(), WriteError> {
        match format {
            AnswerFormat::Table => {
                self.start_table(out)?;
                self.sheet(format, TABLE).table(out, self.options.row_limit)?;
                for (title, rows) in self.tables() {
                    writeln!(out, "{title}:")?;
                    self.rows(rows).table(out, self.options.row_limit)?;
                }
                write!(out, "{}", self.summary())?;
            }
            AnswerFormat::Json => self.json(out)?,
            AnswerFormat::Csv if self.certificate().is_some() => {
                let reason =
                    "this certificate has several rows for a vertex, and CSV only one; use json";
                return Err(WriteError::Unfit(reason.into()));
            }
            AnswerFormat::Csv => self.write_csv(out, &self.sheet(format, CSV))?,
            _ => write!(out, "{}", self.summary())?,
        }
        Ok(())
    }

    fn sheet(&'a self, format: AnswerFormat, layout: &'static str) -> Sheet<'a> {
        let (game, goal, answer) = (self.game, self.input.model().goal(), self.answer.answer);
        let (mut sheet, vertex) = (Sheet::new(game.vertex_count(), layout), NodeIndex::new);
        self.add_places(&mut sheet, format != AnswerFormat::Csv, vertex);
        let model = self.input.model();
        let has_owners = model.specification().is_none_or(|own| own.form() != Form::Extended);
        sheet.add("owner", has_owners, move |row| Cell::word(game.owner(vertex(row))));
        if let Some(priorities) = goal.priorities() {
            sheet.add("priority", true, move |row| Cell::word(priorities[row].0));
        }
        let players = if format == AnswerFormat::Table { ["Eve", "Adam"] } else { ["eve", "adam"] };
        sheet.add("winner", format != AnswerFormat::Table || !self.asks_costs(), move |row| {
            Cell::Word(players[answer.winner(vertex(row)) as usize].into())
        });
        let notation = self.notation(format);
        if let Some(title) = measure(answer) {
            let number =
                move |row| number(answer, vertex(row)).map(|number| notation.value(&number));
            sheet.add(title, true, move |row| Cell::Word(number(row).unwrap_or_default().into()));
        }
        // Without a goal, the move that she makes with her credit does at any level.
        if let (Claim::Credits { .. }, Goal::None, Some(Certificate { eve, .. })) =
            (&answer.claim, goal, &answer.certificate)
        {
            let none =
                move || if format == AnswerFormat::Table { Cell::word("-") } else { Cell::Null };
            sheet.add("move", true, move |row| {
                let first = eve.get(eve.partition_point(|own| own.vertex < vertex(row)));
                let edge =
                    first.filter(|first| first.vertex == vertex(row)).and_then(|first| first.edge);
                edge.map_or_else(none, |edge| Cell::Name(game.id(game.target(edge))))
            });
        }
        sheet.add(GOAL, true, |_| Cell::word(terms::kind(model)));
        for (title, text) in self.question().into_iter().chain(terms::list(model)) {
            sheet.add(title, true, move |_| Cell::Name(text.clone().into()));
        }
        sheet
    }

    /// What was asked beside the goal, by title.
    fn question(&self) -> Vec<(&'static str, String)> {
        match &self.answer.answer.claim {
            Claim::Winners { threshold, .. } => vec![
                ("threshold", threshold.level().to_string()),
                ("strict", (threshold.tie_winner() == Player::Adam).to_string()),
            ],
            Claim::Credits { capacity, least_for, .. } => {
                let capacity =
                    (CAPACITY, capacity.as_ref().map_or("inf".into(), Rational::to_string));
                let start = least_for.map(|start| (LEAST_FOR, self.game.id(start).into_owned()));
                [capacity].into_iter().chain(start).collect()
            }
            _ => Vec::new(),
        }
    }

    fn json(&'a self, out: &mut impl Write) -> io::Result<()> {
        let WithRun { answer, run } = self.answer;
        self.start_json(out, &format!("{}s", measure(answer).unwrap_or("winner")))?;
        self.goal_json(out)?;
        for (key, text) in self.question() {
            write!(out, ",\"{key}\":{}", if key == "strict" { text } else { json(&text) })?;
        }
        run.map_or(Ok(()), |run| match run {
            Shown::Edges(run) => self.run_json(out, run),
            Shown::Steps(run) => self.steps_json(out, run),
        })?;
        if let Some(Certificate { denominator, stretch, .. }) = self.certificate() {
            write!(
                out,
                ",\"certificate\":{{\"denominator\":\"{denominator}\",\"stretch\":\"{stretch}\""
            )?;
            self.tables().try_for_each(|(key, rows)| self.rows(rows).json(out, key))?;
            write!(out, "}}")?;
        }
        self.sheet(AnswerFormat::Json, JSON).json(out, "vertices")?;
        self.end_json(out, || self.certificate().is_some() || matches!(run, Some(Shown::Edges(_))))
    }

    fn certificate(&self) -> Option<&'a Certificate> {
        self.answer.answer.certificate.as_ref().filter(|_| self.options.certificate)
    }

    /// The tables of the certificate that have rows, if it is wanted.
    fn tables(&self) -> impl Iterator<Item = (&'static str, &'a [Row])> {
        let all = |all: &'a Certificate| {
            [("eve", &*all.eve), ("adam", &all.adam), ("adam_below", &all.adam_below)]
        };
        self.certificate().into_iter().flat_map(all).filter(|(_, rows)| !rows.is_empty())
    }

    fn rows(&self, rows: &'a [Row]) -> Sheet<'a> {
        let (game, mut sheet) = (self.game, Sheet::new(rows.len(), ROWS));
        sheet.add("id", true, move |row| Cell::Name(game.id(rows[row].vertex)));
        let has_phases = !self.input.model().goal().sets().is_empty();
        sheet.add("phase", has_phases, |row| Cell::Count(rows[row].phase.0 as usize));
        sheet.add("bound", true, |row| {
            rows[row].bound.level().map_or(Cell::word("inf"), Cell::word)
        });
        sheet.add("potential", rows.iter().any(|row| row.bound.level().is_none()), |row| {
            let bound = &rows[row].bound;
            bound.level().map_or_else(|| Cell::word(bound.height()), |_| Cell::Absent)
        });
        self.add_moves(&mut sheet, |row| rows[row].edge);
        sheet
    }

    pub(super) fn summary(&self) -> String {
        let (game, WithRun { answer, run }) = (self.game, self.answer);
        let eve = game.vertices().filter(|&vertex| answer.winner(vertex) == Player::Eve).count();
        let wins = if self.asks_costs() {
            let met = game.vertices().filter(|&own| !answer.is_lost(own));
            format!("Eve can meet it from {}", counted(met.count(), "state", "states"))
        } else {
            format!("Eve wins {eve}, Adam wins {}", game.vertex_count() - eve)
        };
        let mut lines = vec![self.headline()];
        let names = Vec::from_iter(
            self.input.model().goal().sets().iter().map(|set| printable(set.name())),
        );
        lines.extend(
            (!names.is_empty())
                .then(|| format!("Eve must visit again and again: {}", names.join(", "))),
        );
        lines.push(format!("{wins}{}; verified", self.gist()));
        if let Claim::Credits { capacity, least_for: Some(start), .. } = &answer.claim {
            let id = self.id(*start);
            lines.push(capacity.as_ref().map_or(
                format!("no capacity lets Eve win from {id}"),
                |least| {
                    format!(
                        "the least capacity with which Eve wins from {id} is {}",
                        self.brief(least)
                    )
                },
            ));
        }
        lines.extend(game.initial().map(|initial| self.at_initial(initial)));
        lines.extend(run.into_iter().flat_map(|run| match run {
            Shown::Edges(run) => self.run_lines(run, answer),
            Shown::Steps(run) => self.step_lines(run, "all outputs now violate the specification"),
        }));
        lines.join("\n") + "\n"
    }

    fn at_initial(&self, initial: NodeIndex) -> String {
        let (answer, specification) = (self.answer.answer, self.input.model().specification());
        let (winner, id) = (answer.winner(initial), self.id(initial));
        let noun = if specification.is_some() { "state" } else { "vertex" };
        let number = measure(answer).zip(number(answer, initial));
        let more = match (number, winner) {
            (Some((_, value)), _) if self.asks_costs() => {
                return format!(
                    "the initial state {id} has the value {}",
                    self.brief_value(&value)
                );
            }
            (Some((title, number)), _) => {
                format!(", whose {title} is {}", self.brief_value(&number))
            }
            _ if !self.asks_realizability() => String::new(),
            (_, Player::Eve) => ": the specification is realizable".into(),
            (_, Player::Adam) => ": the specification is unrealizable".into(),
        };
        format!("{winner} wins the initial {noun} {id}{more}")
    }

    /// Whether these are the values of a specification. With prices they are all negative, so it
    /// would mislead to tell people that Adam wins.
    fn asks_costs(&self) -> bool {
        self.input.model().specification().is_some()
            && matches!(self.answer.answer.claim, Claim::Values(_))
    }

    /// Whether the winners are those of a specification alone, in which weights play no part.
    fn asks_realizability(&self) -> bool {
        let is_bare = |specification: &Specification| !specification.has_weights();
        self.input.model().specification().is_some_and(is_bare)
            && self.answer.answer.question() == Question::Winners(Threshold::default())
    }

    /// What follows the counts.
    fn gist(&self) -> String {
        match &self.answer.answer.claim {
            _ if self.asks_realizability() => String::new(),
            Claim::Winners { threshold, .. } => {
                format!(" at mean payoff {}", self.brief_threshold(threshold))
            }
            Claim::Values(values) => match values.iter().min().zip(values.iter().max()) {
                None => String::new(),
                Some((least, most)) if least == most => {
                    format!("; every value is {}", self.brief_value(least))
                }
                Some((least, most)) => {
                    format!(
                        "; values from {} to {}",
                        self.brief_value(least),
                        self.brief_value(most)
                    )
                }
            },
            Claim::Credits { capacity, credits, .. } => {
                let limit = capacity
                    .as_ref()
                    .map(|capacity| format!(" at capacity {}", self.brief(capacity)));
                let largest =
                    match credits.iter().filter(|&credit| *credit != Credit::Infinite).max() {
                        Some(Credit::Finite(largest)) => {
                            format!("the largest finite credit is {}", self.brief(largest))
                        }
                        _ => "no credit is finite".into(),
                    };
                format!("{}; {largest}", limit.unwrap_or_default())
            }
            _ => String::new(),
        }
    }
}
