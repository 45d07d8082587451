//! Reports for people: the table and the summary.

use std::fmt::Display;
use std::io::{self, Write};

use mpg_core::{EdgeIndex, NodeIndex};

use super::{Answer, Report};
use crate::escape::{clipped, printable};
use crate::write::Weight;
use crate::{Model, write_columns};

impl Report<'_> {
    pub(super) fn table(&self, out: &mut impl Write) -> io::Result<()> {
        let game = self.input.model().arena();
        let named = game.vertices().any(|vertex| game.name(vertex).is_some());
        let (numbers, potentials) = (self.answer.numbers(), self.potentials());
        let titles = [
            Some("id"),
            named.then_some("name"),
            Some("owner"),
            Some("winner"),
            self.answer.measure(),
            Some("move"),
        ];
        let titles = titles.into_iter().flatten().chain(potentials.iter().map(|(title, _)| *title));
        let row = |vertex: NodeIndex| -> Vec<String> {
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
        let titles: Vec<String> = titles.map(String::from).collect();
        if self.position.is_some_and(|position| position > 0) {
            writeln!(out)?;
        }
        write_columns(
            &mut *out,
            std::iter::once(titles).chain(game.vertices().take(self.row_limit).map(row)),
        )?;
        if let Some(hidden @ 1..) = game.vertex_count().checked_sub(self.row_limit) {
            writeln!(out, "… and {hidden} more; to see all, use a pipe or -o FILE")?;
        }
        write!(out, "\n{}", self.summary())
    }

    /// How the file was read, the counts, and that the checker agreed: a few whole lines.
    pub fn summary(&self) -> String {
        let (input, game) = (self.input, self.input.model().arena());
        let sizes =
            [(game.vertex_count(), "vertex", "vertices"), (game.edge_count(), "edge", "edges")];
        let [vertices, edges] = sizes
            .map(|(count, one, many)| format!("{count} {}", if count == 1 { one } else { many }));
        let mut lines = vec![
            format!(
                "{}: {} read as {}, {vertices}, {edges}",
                printable(input.name()),
                input.reading(),
                input.format()
            ),
            format!("{}; verified", self.counts()),
        ];
        if let Some(initial) = game.initial() {
            let number = self.answer.measure().zip(self.answer.numbers()(initial));
            let number =
                number.map(|(title, number)| format!(", whose {title} is {}", short(number)));
            let (winner, id) = (self.answer.winner(initial), self.id(initial));
            lines.push(format!(
                "{winner} wins the initial vertex {id}{}",
                number.unwrap_or_default()
            ));
        }
        lines.extend(self.play.into_iter().flat_map(|start| self.play_lines(start)));
        lines.join("\n") + "\n"
    }

    fn counts(&self) -> String {
        let game = self.input.model().arena();
        let eve = self.answer.won_by_eve(game);
        let wins = format!("Eve wins {eve}, Adam wins {}", game.vertex_count() - eve);
        match (self.answer, self.input.model()) {
            (Answer::Winners(_), Model::Parity(_)) => wins,
            (Answer::Winners(solution), _) => {
                format!("{wins} at mean payoff {}", short(solution.threshold()))
            }
            (Answer::Values(values), _) => match values.distinct() {
                [] => wins,
                [only] => format!("{wins}; every value is {}", short(only)),
                all @ [least, .., most] => format!(
                    "{wins}; {} values, from {} to {}",
                    all.len(),
                    short(least),
                    short(most)
                ),
            },
            (Answer::Credits(credits), _) => match credits.largest() {
                Some(largest) => format!("{wins}; the largest finite credit is {}", short(largest)),
                None => format!("{wins}; no credit is finite"),
            },
        }
    }

    fn play_lines(&self, start: NodeIndex) -> [String; 2] {
        let game = self.input.model().arena();
        let (play, entry) = self.play_from(start);
        let route = |from, edges: &[EdgeIndex]| {
            let stops = std::iter::once(from).chain(edges.iter().map(|&edge| game.target(edge)));
            stops.map(|vertex| self.id(vertex)).collect::<Vec<_>>().join(" -> ")
        };
        let ending = match game.mean(play.cycle()) {
            Some(mean) => {
                format!("cycle: {}, with mean {}", route(entry, play.cycle()), short(mean))
            }
            None => {
                format!("cycle: none, as {} has no move at {}", game.owner(entry), self.id(entry))
            }
        };
        [format!("path: {}", route(start, play.path())), ending]
    }

    fn id(&self, vertex: NodeIndex) -> String {
        printable(&self.input.model().arena().id(vertex)).into()
    }

    fn move_text(&self, vertex: NodeIndex) -> String {
        let game = self.input.model().arena();
        let target = self.target(vertex).map_or("-".into(), |target| self.id(target));
        match self.parallel_move(vertex).filter(|_| self.input.model().parity().is_none()) {
            Some(edge) => format!("{target} (weight {})", Weight(game, edge)),
            None => target,
        }
    }
}

/// A summary stays short, even of numbers with thousands of digits.
fn short(number: impl Display) -> String {
    let text = number.to_string();
    if text.len() <= 60 {
        text
    } else {
        format!("{} ({} characters)", clipped(&text, 20), text.len())
    }
}
