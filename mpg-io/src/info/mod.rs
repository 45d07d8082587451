//! Facts about a file's game.

mod components;
mod spread;

use std::fmt::Display;
use std::io::{self, Write};

use mpg_core::{Player, Rational};

use crate::input::Input;
use crate::text::escape::{clipped, json, printable};
use spread::Spread;

/// How a file was read, and the sizes, weights, times, dead ends and components of its game.
#[derive(Clone, Debug)]
pub struct Info {
    facts: Vec<(&'static str, Fact)>,
}

#[derive(Clone, Debug)]
enum Fact {
    Count(usize),
    Text(String),
    Names(Vec<String>),
}

impl Info {
    /// Gathers the facts, in about linear time.
    pub fn of(input: &Input) -> Self {
        let game = input.model().arena();
        let owned = |player| game.vertices().filter(|&v| game.owner(v) == player).count();
        let (strong, (weak, weights)) = rayon::join(
            || components::strong_sizes(game),
            || (components::weak_count(game), input.model().weighted().map(Spread::of)),
        );
        let mut info = Self { facts: Vec::new() };
        info.text("file", input.name());
        info.text("format", input.format());
        info.text("read as", input.reading());
        info.text("encoding", input.encoding);
        info.text("compression", input.compression.unwrap_or("none"));
        info.count("vertices", game.vertex_count());
        info.count("vertices of Eve", owned(Player::Eve));
        info.count("vertices of Adam", owned(Player::Adam));
        info.count("edges", game.edge_count());
        if let Some(Spread { distinct, ends }) = weights {
            info.count("distinct weights", distinct);
            let labels = ["least weight", "greatest weight"];
            for (label, weight) in labels.into_iter().zip(ends.into_iter().flatten()) {
                info.text(label, Rational::new(weight, game.denominator()));
            }
        }
        let times = game.times().unwrap_or_default().iter();
        for (label, time) in [("least time", times.clone().min()), ("greatest time", times.max())] {
            if let Some(time) = time {
                info.text(label, Rational::new(time, game.time_denominator()));
            }
        }
        if let Some(mut priorities) = input.model().priorities().map(<[_]>::to_vec) {
            priorities.sort_unstable();
            priorities.dedup();
            info.count("distinct priorities", priorities.len());
        }
        if !input.model().goal().sets().is_empty() {
            info.count("sets to visit", input.model().goal().sets().len());
        }
        if let Some(specification) = input.model().specification() {
            for (label, player) in [("inputs", Player::Adam), ("outputs", Player::Eve)] {
                let theirs = specification.signals().iter().filter(|signal| signal.owner == player);
                info.facts.push((label, Fact::Names(theirs.map(|own| own.name.clone()).collect())));
            }
        }
        info.count("dead ends", game.vertices().filter(|&v| game.is_dead_end(v)).count());
        info.count("strong components", strong.len());
        info.count("largest strong component", strong.into_iter().max().unwrap_or(0));
        info.count("weak components", weak);
        if let Some(initial) = game.initial() {
            info.text("initial vertex", game.id(initial));
        }
        info
    }

    /// Writes a line for each fact.
    pub fn write_table(&self, mut out: impl Write) -> io::Result<()> {
        self.facts.iter().try_for_each(|(label, fact)| match fact {
            Fact::Count(count) => writeln!(out, "{label:<26}{count}"),
            Fact::Text(text) => writeln!(out, "{label:<26}{}", printable(&clipped(text, 200))),
            Fact::Names(names) => writeln!(out, "{label:<26}{}", printable(&names.join(", "))),
        })
    }

    /// Writes one JSON object on one line.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        write!(out, "{{\"version\":1")?;
        for (label, fact) in &self.facts {
            let key = label.to_lowercase().replace(' ', "_");
            match fact {
                Fact::Count(count) => write!(out, ",\"{key}\":{count}")?,
                Fact::Text(text) => write!(out, ",\"{key}\":{}", json(text))?,
                Fact::Names(names) => {
                    write!(out, ",\"{key}\":{}", serde_json::Value::from(&**names))?
                }
            }
        }
        writeln!(out, "}}")
    }

    fn count(&mut self, label: &'static str, count: usize) {
        self.facts.push((label, Fact::Count(count)));
    }

    fn text(&mut self, label: &'static str, text: impl Display) {
        self.facts.push((label, Fact::Text(text.to_string())));
    }
}
