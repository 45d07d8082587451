//! The signals of an automaton, and labels in words.

use mpg_core::{Control, Player, Stopped};

use crate::label::{Label, Literal, Logic, Space};

/// A label for people is cut short after so many cubes.
const SHOWN_CUBES: usize = 6;

/// An atomic proposition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signal {
    /// What the file calls it.
    pub name: String,
    /// Who sets it: Adam the inputs, and Eve the outputs.
    pub owner: Player,
}

/// The signals, each of which is the variable with its position.
#[derive(Debug)]
pub(crate) struct Signals {
    pub(crate) all: Vec<Signal>,
    space: Space,
}

impl Signals {
    pub(crate) fn new(all: Vec<Signal>) -> Self {
        Self { space: Space::new(all.len()), all }
    }

    pub(crate) fn logic<'a>(&'a self, control: &'a Control) -> Logic<'a> {
        self.space.under(control)
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.all.iter().position(|signal| signal.name == name)
    }

    pub(crate) fn is_of(&self, player: Player) -> impl Fn(usize) -> bool + Copy {
        move |signal| self.all[signal].owner == player
    }

    /// What `label` allows the signals of `player` to be.
    pub(crate) fn part(
        &self,
        player: Player,
        label: &Label,
        control: &Control,
    ) -> Result<Label, Stopped> {
        self.logic(control).exists(label, self.is_of(player.opponent()))
    }

    /// The values of the signals of `player` in a `valuation`.
    pub(crate) fn literals(&self, player: Player, valuation: Vec<bool>) -> Vec<Literal> {
        let is_theirs = self.is_of(player);
        valuation.into_iter().enumerate().filter(|&(signal, _)| is_theirs(signal)).collect()
    }

    /// Up to `limit` prime implicants of `label`, which cover it if there are fewer.
    pub(crate) fn cubes(
        &self,
        label: &Label,
        limit: usize,
        control: &Control,
    ) -> Result<Vec<Vec<Literal>>, Stopped> {
        let (logic, forced) = (self.logic(control), label.forced());
        let (mut open, mut cubes) = (label.clone(), Vec::new());
        while !open.is_empty() && cubes.len() < limit {
            let mut cube = open.some_cube();
            for literal in cube.clone().into_iter().filter(|literal| !forced.contains(literal)) {
                let wider = logic.cube(cube.iter().copied().filter(|&other| other != literal));
                if logic.minus(&wider, label)?.is_empty() {
                    cube.retain(|&other| other != literal);
                }
            }
            open = logic.minus(&open, &logic.cube(cube.iter().copied()))?;
            logic.afford(cubes.len() * size_of_val(&*cube))?;
            cubes.push(cube);
        }
        Ok(cubes)
    }

    /// `label` by the names of the signals: as `inputs / outputs` if there are both, and it is a
    /// condition on each.
    pub(crate) fn describe(&self, label: &Label, control: &Control) -> Result<String, Stopped> {
        let inputs = self.part(Player::Adam, label, control)?;
        let outputs = self.part(Player::Eve, label, control)?;
        let has = |player| self.all.iter().any(|signal| signal.owner == player);
        if !Player::BOTH.into_iter().all(has)
            || self.logic(control).and(&inputs, &outputs)? != *label
        {
            return self.formula(label, control);
        }
        Ok(format!("{} / {}", self.formula(&inputs, control)?, self.formula(&outputs, control)?))
    }

    fn formula(&self, label: &Label, control: &Control) -> Result<String, Stopped> {
        let cubes = self.cubes(label, SHOWN_CUBES + 1, control)?;
        let mut words = Vec::from_iter(cubes.iter().map(|cube| self.conjunction(cube)));
        words.get_mut(SHOWN_CUBES).into_iter().for_each(|last| *last = "…".into());
        Ok(if words.is_empty() { "false".into() } else { words.join(" | ") })
    }

    /// `a & !b`, as a gain would have it.
    pub(crate) fn conjunction(&self, literals: &[Literal]) -> String {
        let word = |&(signal, value): &Literal| {
            format!("{}{}", if value { "" } else { "!" }, spelling(&self.all[signal].name))
        };
        let words = Vec::from_iter(literals.iter().map(word));
        if words.is_empty() { "true".into() } else { words.join(" & ") }
    }
}

/// Whether a name with this character needs quotes in a formula.
pub(crate) fn is_special(character: char) -> bool {
    character.is_whitespace() || "&|!()\"".contains(character)
}

/// `name` as it stands in a formula.
pub(crate) fn spelling(name: &str) -> String {
    if name.is_empty() || name.contains(is_special) { quoted(name) } else { name.into() }
}

/// `text` as a string of the format.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
