//! An explanation in the caller's own words.

use std::fmt::Debug;

use mpg_core::{
    Credit, EdgeIndex, Game, LabelledGame, NodeIndex, ParityGame, Player, Rational, printable,
};

use crate::explanation::{Explanation, Topic};

/// Of a longer path or cycle, only so many edges are shown at each end.
const SHOWN: usize = 12;

/// A game, and what to call its vertices and edges.
pub trait Labels {
    /// The game itself.
    fn game(&self) -> &Game;

    /// What `vertex` stands for.
    fn state(&self, vertex: NodeIndex) -> String;

    /// What `edge` stands for, if its ends do not say it all.
    fn action(&self, _edge: EdgeIndex) -> Option<String> {
        None
    }
}

/// By id, and by name where there is one.
impl Labels for Game {
    fn game(&self) -> &Game {
        self
    }

    fn state(&self, vertex: NodeIndex) -> String {
        let id = self.id(vertex);
        self.name(vertex).map_or_else(|| id.to_string(), |name| format!("{id} ({name})"))
    }
}

impl Labels for ParityGame {
    fn game(&self) -> &Game {
        self.arena()
    }

    fn state(&self, vertex: NodeIndex) -> String {
        self.arena().state(vertex)
    }
}

/// As `Debug` prints them. The action `()` is left out.
impl<S: Debug, A: Debug> Labels for LabelledGame<S, A> {
    fn game(&self) -> &Game {
        self.game()
    }

    fn state(&self, vertex: NodeIndex) -> String {
        format!("{:?}", self[vertex])
    }

    fn action(&self, edge: EdgeIndex) -> Option<String> {
        Some(format!("{:?}", self[edge])).filter(|action| action != "()")
    }
}

impl Explanation {
    /// Some lines of text, with the `labels` of the game that this is about. The middle of a long path or cycle is left out,
    /// and control characters are escaped.
    ///
    /// # Panics
    /// If they are those of a smaller game.
    pub fn describe(&self, labels: &impl Labels) -> String {
        let (path, cycle, loser) = (self.path(), self.cycle(), self.winner().opponent());
        let opening = self.opening(&labels.state(self.start()));
        let mut lines = match (path, cycle) {
            ([], []) => vec![format!("{opening} stops at once.")],
            ([], _) => vec![format!("{opening} repeats for ever:")],
            _ => vec![format!("{opening} goes:")],
        };
        lines.extend(self.steps(path, labels));
        lines.extend(
            (!path.is_empty() && !cycle.is_empty()).then(|| "and then repeats for ever:".into()),
        );
        lines.extend(self.steps(cycle, labels));
        lines.push(match &self.topic {
            _ if cycle.is_empty() => format!("There {loser} cannot move."),
            Topic::Parity(Some(highest)) => {
                format!("The highest priority on the cycle is {}.", highest.0)
            }
            _ => self.balance(labels.game()),
        });
        let count = self.support().len();
        lines.push(format!(
            "The verdict hangs on {count} edge{}.",
            if count == 1 { "" } else { "s" }
        ));
        Vec::from_iter(lines.iter().map(|line| printable(line))).join("\n")
    }

    fn opening(&self, start: &str) -> String {
        let (winner, loser) = (self.winner(), self.winner().opponent());
        match (&self.topic, self.credit()) {
            (Topic::Value, _) => format!(
                "The value of {start} is {}. With the best moves of both, play",
                self.mean()
            ),
            (Topic::Credit, Credit::Finite(credit)) => {
                format!(
                    "Eve needs the credit {credit} at {start}. When Adam makes her spend it all, play"
                )
            }
            (Topic::Credit, _) => {
                format!("No credit is enough at {start}. Against Eve's best defence, play")
            }
            (Topic::Parity(_), _) => {
                format!("{winner} wins from {start}. Against one defence of {loser}'s, play")
            }
            (Topic::Winner, _) => {
                format!("{winner} wins from {start}. Against {loser}'s best defence, play")
            }
        }
    }

    fn steps(&self, edges: &[EdgeIndex], labels: &impl Labels) -> Vec<String> {
        let step = |&edge: &EdgeIndex| {
            let game = labels.game();
            let [from, to] = [game.source(edge), game.target(edge)].map(|end| labels.state(end));
            let mut line = format!("  {from} -> {to}");
            line.extend(labels.action(edge).map(|action| format!(" by {action}")));
            if !matches!(self.topic, Topic::Parity(_)) {
                line += &format!(", weight {}", game.weight(edge));
            }
            line.extend(game.times().map(|_| format!(", time {}", game.time(edge))));
            line
        };
        let hidden = edges.len().saturating_sub(2 * SHOWN);
        if hidden < 2 {
            return edges.iter().map(step).collect();
        }
        let gap = format!("  ... {hidden} more ...");
        edges[..SHOWN]
            .iter()
            .map(step)
            .chain([gap])
            .chain(edges[SHOWN + hidden..].iter().map(step))
            .collect()
    }

    fn balance(&self, game: &Game) -> String {
        let payoff = if game.times().is_some() { "ratio" } else { "mean" };
        let (mean, level, deficit) = (self.mean(), self.threshold.level(), self.deficit());
        let remark = match self.winner() {
            _ if self.topic == Topic::Value => String::new(),
            Player::Eve if self.topic == Topic::Credit => ", so the cycle pays for itself".into(),
            Player::Adam if self.topic == Topic::Credit => {
                format!(", and each lap costs {deficit}")
            }
            Player::Eve => format!(", which is {}", self.threshold),
            Player::Adam if *deficit == Rational::ZERO => {
                format!(", which is not {}", self.threshold)
            }
            Player::Adam => {
                format!(", and each lap falls {deficit} short of the threshold {level}")
            }
        };
        format!("The {payoff} is {mean}{remark}.")
    }
}
