//! Questions about a task, and their answers.

use mpg_core::checking::verdict;
use mpg_core::{Control, Credit, NodeIndex, Player, Rational, Refusal, Stopped, Threshold, Value};

use crate::certificate::Certificate;
use crate::check;
use crate::task::Task;

/// What can be asked about a [`Task`]. In each question, Eve must also meet the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// From where can she keep the mean, as a limit inferior, on her side of this threshold?
    Winners(Threshold),
    /// Which mean can she secure from each vertex? It is `-inf` where she cannot meet the goal.
    Values,
    /// What is the least starting level with which she never drops below zero?
    Credits {
        /// The level is cut at this after each step. `None` for no limit.
        capacity: Option<Rational>,
    },
    /// What is the least capacity with which she wins from this vertex, starting full, and what are
    /// the credits then?
    LeastCapacity(NodeIndex),
}

/// What an answer says, with an entry for each vertex, by index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The answer to [`Question::Winners`].
    Winners {
        /// What was asked.
        threshold: Threshold,
        /// Who wins there.
        winners: Vec<Player>,
    },
    /// The answer to [`Question::Values`].
    Values(Vec<Value>),
    /// The answer to [`Question::Credits`] or [`Question::LeastCapacity`].
    Credits {
        /// `None` for no limit. If the least was asked for, none is then enough.
        capacity: Option<Rational>,
        /// The vertex for which that capacity is the least, if that was asked.
        least_for: Option<NodeIndex>,
        /// The least starting levels at that capacity.
        credits: Vec<Credit>,
    },
}

/// A claim about a task. It is no more than that until [`verify`](Self::verify) has accepted it.
///
/// A method that takes a vertex panics if it is from another game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// What it says.
    pub claim: Claim,
    /// Why that is so. Either player may need memory, so there is no checking a claim without it.
    pub certificate: Option<Certificate>,
}

impl Answer {
    /// The question that this answers.
    pub fn question(&self) -> Question {
        match &self.claim {
            Claim::Winners { threshold, .. } => Question::Winners(threshold.clone()),
            Claim::Values(_) => Question::Values,
            Claim::Credits { least_for: Some(start), .. } => Question::LeastCapacity(*start),
            Claim::Credits { capacity, .. } => Question::Credits { capacity: capacity.clone() },
        }
    }

    /// Who wins from `vertex`. For values that is at the threshold zero, and for credits with
    /// enough to start.
    pub fn winner(&self, vertex: NodeIndex) -> Player {
        match &self.claim {
            Claim::Winners { winners, .. } => winners[vertex.index()],
            Claim::Values(values) => Threshold::default().winner(&values[vertex.index()]),
            Claim::Credits { credits, .. } => match credits[vertex.index()] {
                Credit::Finite(_) => Player::Eve,
                Credit::Infinite => Player::Adam,
            },
        }
    }

    /// Whether Eve has no controller from `vertex`: her value is `-inf`, or else she loses.
    #[doc(hidden)]
    pub fn is_lost(&self, vertex: NodeIndex) -> bool {
        self.value(vertex)
            .map_or(self.winner(vertex) == Player::Adam, |value| *value == Value::NegInfinity)
    }

    /// The value of `vertex`, if values were asked for.
    pub fn value(&self, vertex: NodeIndex) -> Option<&Value> {
        if let Claim::Values(values) = &self.claim { Some(&values[vertex.index()]) } else { None }
    }

    /// The credit of `vertex`, if credits or a capacity were asked for.
    pub fn credit(&self, vertex: NodeIndex) -> Option<&Credit> {
        let Claim::Credits { credits, .. } = &self.claim else { return None };
        Some(&credits[vertex.index()])
    }

    /// The capacity at which the credits hold, if there is a limit.
    pub fn capacity(&self) -> Option<&Rational> {
        if let Claim::Credits { capacity, .. } = &self.claim { capacity.as_ref() } else { None }
    }

    /// Checks that each player wins by their table, and that the tables bear out the claim from
    /// both sides. A check that `control` stops has no verdict.
    ///
    /// Takes a pass of strong components over the rows for each priority, at worst.
    pub fn verify(
        &self,
        task: Task<'_>,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        verdict(control, || check::answer(task, self, control))
    }
}
