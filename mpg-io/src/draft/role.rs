//! What the words in a file mean for a game: the names of attributes, and those of the players.

use mpg_core::Player;

use crate::text::Text;
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;
use crate::text::scanner::Scanner;
use crate::text::words::is_called;

/// The names that the user has given for the weights, the times and the sets to visit. No other
/// then holds them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Picked<'a> {
    pub(crate) weight: Option<&'a str>,
    pub(crate) time: Option<&'a str>,
    pub(crate) sets: &'a [String],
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
    /// Whether it is in the set to visit at this position.
    Set(u32),
}

impl Role {
    /// How many there are beside the sets.
    const FIXED: usize = 10;

    /// A small number that no other role has.
    #[inline(always)]
    fn index(self) -> usize {
        match self {
            Self::Owner => 0,
            Self::Weight => 1,
            Self::Effect => 2,
            Self::Priority => 3,
            Self::Time => 4,
            Self::Transit => 5,
            Self::Name => 6,
            Self::Label => 7,
            Self::Initial => 8,
            Self::Arrow => 9,
            Self::Set(position) => Self::FIXED + position as usize,
        }
    }

    /// The role of `key`, in any letter case.
    #[inline(always)]
    pub(crate) fn of(key: &str, picked: Picked<'_>) -> Option<Self> {
        let is = |name: &str| is_called(key, name);
        if !picked.sets.is_empty() {
            let exact = picked.sets.iter().position(|name| key == name);
            if let Some(position) = exact.or_else(|| picked.sets.iter().position(|name| is(name))) {
                return Some(Self::Set(position as u32));
            }
        }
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
pub(crate) struct ByRole<T> {
    fixed: [Option<T>; Role::FIXED],
    sets: Vec<Option<T>>,
}

impl<T> Default for ByRole<T> {
    fn default() -> Self {
        Self { fixed: [const { None }; Role::FIXED], sets: Vec::new() }
    }
}

impl<T: Clone> ByRole<T> {
    /// Takes from `other` the values that are missing here.
    pub(crate) fn fill_from(&mut self, other: &Self) {
        self.sets.resize(self.sets.len().max(other.sets.len()), None);
        let own = self.fixed.iter_mut().chain(&mut self.sets);
        for (own, other) in own.zip(other.fixed.iter().chain(&other.sets)) {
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

    #[inline(always)]
    fn index(&self, role: Role) -> &Option<T> {
        match role {
            Role::Set(position) => self.sets.get(position as usize).unwrap_or(&None),
            _ => &self.fixed[role.index()],
        }
    }
}

impl<T> std::ops::IndexMut<Role> for ByRole<T> {
    #[inline(always)]
    fn index_mut(&mut self, role: Role) -> &mut Option<T> {
        let Some(position) = role.index().checked_sub(Role::FIXED) else {
            return &mut self.fixed[role.index()];
        };
        self.sets.resize_with(self.sets.len().max(position + 1), || None);
        &mut self.sets[position]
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
