//! What the words in a file mean for a game: the names of attributes, and those of the players.

use mpg_core::Player;

use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::scanner::Scanner;
use crate::text::words::is_called;

/// The names that the user has given for the weights and the times. No other then holds them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Picked<'a> {
    pub(crate) weight: Option<&'a str>,
    pub(crate) time: Option<&'a str>,
}

impl Picked<'_> {
    /// Whether `key` is the weights' name in another letter case. It yields to the name itself.
    pub(crate) fn is_second_spelling(self, key: &str) -> bool {
        let name = self.weight.unwrap_or("weight");
        key != name && is_called(key, name)
    }

    /// Whether `key` is a usual name for numbers that the user has picked by another.
    pub(crate) fn displaces(self, key: &str) -> bool {
        Role::of(key, Self::default()).is_some() && Role::of(key, self).is_none()
    }
}

/// What a column or an attribute holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Owner,
    Weight,
    /// A second name for the weight, which is egsolver's.
    Effect,
    Priority,
    /// How long an edge takes.
    Time,
    /// A second name for the time, which is Dasdan's.
    Transit,
    Name,
    Label,
    Initial,
    /// DOT's `dir`, the end at which the arrow is drawn. No other format has it.
    Arrow,
}

impl Role {
    pub(crate) const COUNT: usize = Self::Arrow as usize + 1;

    /// The role of `key`, in any letter case.
    #[inline(always)]
    pub(crate) fn of(key: &str, picked: Picked<'_>) -> Option<Self> {
        let is = |name: &str| is_called(key, name);
        Some(match (picked.weight, picked.time) {
            (Some(name), _) if is(name) => Self::Weight,
            (_, Some(name)) if is(name) => Self::Time,
            (None, _) if is("weight") => Self::Weight,
            (None, _) if is("effect") => Self::Effect,
            _ if is("label") => Self::Label,
            _ if is("owner") || is("player") => Self::Owner,
            _ if is("name") => Self::Name,
            _ if is("priority") => Self::Priority,
            (_, None) if is("time") => Self::Time,
            (_, None) if is("transit") => Self::Transit,
            _ if is("initial") => Self::Initial,
            _ => return None,
        })
    }
}

/// A value for each role that has one.
pub(crate) struct ByRole<T>([Option<T>; Role::COUNT]);

impl<T> Default for ByRole<T> {
    fn default() -> Self {
        Self([const { None }; Role::COUNT])
    }
}

impl<T: Clone> ByRole<T> {
    /// Takes from `other` the values that are missing here.
    pub(crate) fn fill_from(&mut self, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            if other.is_some() && own.is_none() {
                own.clone_from(other);
            }
        }
    }

    /// A copy, which is quick to make if few roles have a value.
    pub(crate) fn boxed(&self) -> Box<Self> {
        let mut copy = Box::<Self>::default();
        copy.fill_from(self);
        copy
    }
}

impl<T> std::ops::Index<Role> for ByRole<T> {
    type Output = Option<T>;

    fn index(&self, role: Role) -> &Option<T> {
        &self.0[role as usize]
    }
}

impl<T> std::ops::IndexMut<Role> for ByRole<T> {
    fn index_mut(&mut self, role: Role) -> &mut Option<T> {
        &mut self.0[role as usize]
    }
}

/// The player that `word` names, in any of the usual ways.
#[inline]
pub(crate) fn player(word: &Text<'_>) -> Result<Player, Flaw> {
    let among = |names: [&str; 5]| names.iter().any(|name| is_called(word.trim(), name));
    match &**word {
        "0" | "Eve" | "eve" => Ok(Player::Eve),
        "1" | "Adam" | "adam" => Ok(Player::Adam),
        _ if among(["0", "max", "eve", "even", "0.0"]) => Ok(Player::Eve),
        _ if among(["1", "min", "adam", "odd", "1.0"]) => Ok(Player::Adam),
        _ => Err(word
            .flaw(format!("{} is no player; write Eve or Adam, MAX or MIN, 0 or 1", quoted(word)))),
    }
}

/// Takes the name of a player. Owners are often random, so the usual names cost no branch.
#[inline(always)]
pub(crate) fn next_player(scanner: &mut Scanner<'_>) -> Result<Player, Flaw> {
    scanner.peek();
    let (side, length) = match *scanner.rest() {
        [digit @ (b'0' | b'1'), b' ', ..] => (digit - b'0', 2),
        [b'M', second, third, b' ', ..]
            if (third == b'X') & (second == b'A') | (third == b'N') & (second == b'I') =>
        {
            (u8::from(second == b'I'), 4)
        }
        _ => return player(&scanner.required("a player")?),
    };
    scanner.offset += length;
    Ok(Player::BOTH[usize::from(side)])
}
