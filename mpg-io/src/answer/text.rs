//! Reports for people: the table and the summary.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, NodeIndex, Player, Rational};

use super::ByVertex;
use super::notation::short;
use super::report::Page;
use crate::escape::printable;
use crate::{Model, write_columns};

impl<A> Page<'_, A> {
    /// The first line of a summary.
    pub(super) fn headline(&self) -> String {
        let (input, game) = (self.input, self.input.model().arena());
        format!(
            "{}: {} read as {}, {}, {}",
            printable(input.name()),
            input.reading(),
            input.format(),
            counted(game.vertex_count(), "vertex", "vertices"),
            counted(game.edge_count(), "edge", "edges"),
        )
    }

    /// Sets this table off from the report before it.
    pub(super) fn start_table(&self, out: &mut impl Write) -> io::Result<()> {
        if self.options.position.is_some_and(|position| position > 0) {
            writeln!(out)?;
        }
        Ok(())
    }

    /// Writes `count` rows under `titles`, as far as the limit allows, and an empty line.
    pub(super) fn rows<'t>(
        &self,
        out: &mut impl Write,
        titles: impl IntoIterator<Item = &'t str>,
        count: usize,
        row: impl Fn(usize) -> Vec<String>,
    ) -> io::Result<()> {
        let titles: Vec<String> = titles.into_iter().map(String::from).collect();
        let shown = count.min(self.options.row_limit);
        write_columns(&mut *out, std::iter::once(titles).chain((0..shown).map(&row)))?;
        if shown < count {
            writeln!(out, "… and {} more; to see all, write to a file or a pipe", count - shown)?;
        }
        writeln!(out)
    }

    /// The ids on the way from `start` along `edges`.
    pub(super) fn route(&self, start: NodeIndex, edges: &[EdgeIndex]) -> String {
        let game = self.input.model().arena();
        let stops = std::iter::once(start).chain(edges.iter().map(|&edge| game.target(edge)));
        stops.map(|vertex| self.id(vertex)).collect::<Vec<_>>().join(" -> ")
    }

    pub(super) fn id(&self, vertex: NodeIndex) -> String {
        printable(&self.input.model().arena().id(vertex)).into()
    }

    /// What a cycle is judged by.
    pub(super) fn payoff(&self) -> &'static str {
        if self.input.is_ratio { "ratio" } else { "mean" }
    }

    /// A number for a summary.
    pub(super) fn brief(&self, number: &Rational) -> String {
        short(self.options.notation.number(number))
    }
}

pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

impl Page<'_, ByVertex<'_>> {
    pub(super) fn table(&self, out: &mut impl Write) -> io::Result<()> {
        let game = self.input.model().arena();
        let named = game.vertices().any(|vertex| game.name(vertex).is_some());
        let (numbers, potentials) = (self.answer.numbers(self.options.notation), self.potentials());
        let titles = [
            Some("id"),
            named.then_some("name"),
            Some("owner"),
            Some("winner"),
            self.answer.measure(),
            Some("move"),
        ];
        let titles = titles.into_iter().flatten().chain(potentials.iter().map(|(title, _)| *title));
        let row = |index: usize| -> Vec<String> {
            let vertex = NodeIndex::new(index);
            let cells = [
                Some(self.id(vertex)),
                named.then(|| game.name(vertex).unwrap_or_default().into()),
                Some(game.owner(vertex).to_string()),
                Some(self.answer.winner(vertex).to_string()),
                numbers(vertex),
                Some(self.move_text(vertex)),
            ];
            let proof = potentials.iter().map(|(_, column)| column[vertex.index()].to_string());
            cells.into_iter().flatten().chain(proof).collect()
        };
        self.start_table(out)?;
        self.rows(out, titles, game.vertex_count(), row)?;
        write!(out, "{}", self.summary())
    }

    pub(super) fn summary(&self) -> String {
        let (game, numbers) =
            (self.input.model().arena(), self.answer.numbers(self.options.notation));
        let mut lines = vec![self.headline(), format!("{}; verified", self.counts())];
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
        let game = self.input.model().arena();
        let eve = self.answer.won_by_eve(game);
        let wins = format!("Eve wins {eve}, Adam wins {}", game.vertex_count() - eve);
        let brief = |value| short(self.options.notation.value(value));
        match (self.answer, self.input.model()) {
            (ByVertex::Winners(_), Model::Parity(_)) => wins,
            (ByVertex::Winners(solution), _) => {
                let payoff = if self.input.is_ratio { "ratio" } else { "mean payoff" };
                let threshold = solution.threshold();
                let sign = if threshold.tie_winner() == Player::Eve { ">=" } else { ">" };
                format!("{wins} at {payoff} {sign} {}", self.brief(threshold.level()))
            }
            (ByVertex::Values(values), _) => match values.distinct() {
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
        let game = self.input.model().arena();
        let (play, entry) = self.play_from(start);
        let ending = match game.ratio(play.cycle()) {
            Some(ratio) => {
                let route = self.route(entry, play.cycle());
                format!("cycle: {route}, with {} {}", self.payoff(), self.brief(&ratio))
            }
            None => {
                format!("cycle: none, as {} has no move at {}", game.owner(entry), self.id(entry))
            }
        };
        [format!("path: {}", self.route(start, play.path())), ending]
    }

    fn move_text(&self, vertex: NodeIndex) -> String {
        let game = self.input.model().arena();
        let target = self.target(vertex).map_or("-".into(), |target| self.id(target));
        let Some(edge) =
            self.parallel_move(vertex).filter(|_| self.input.model().parity().is_none())
        else {
            return target;
        };
        let weight = self.options.notation.number(&game.weight(edge));
        if self.input.is_ratio {
            format!(
                "{target} (weight {weight}, time {})",
                self.options.notation.number(&game.time(edge))
            )
        } else {
            format!("{target} (weight {weight})")
        }
    }
}
