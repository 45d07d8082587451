//! What the name of a column or an attribute means for a game.

use crate::Hint;
use crate::error::Flaw;
use crate::escape::quoted;

/// The names that the user has given for the weights and the times. No other then holds them.
#[derive(Clone, Copy, Default)]
pub(super) struct Picked<'a> {
    pub(super) weight: Option<&'a str>,
    pub(super) time: Option<&'a str>,
}

impl Picked<'_> {
    /// Whether `key` is the weights' name in another letter case. It yields to the name itself.
    pub(super) fn is_second_spelling(self, key: &str) -> bool {
        let name = self.weight.unwrap_or("weight");
        key != name && is_called(key, name)
    }

    pub(super) fn check(self) -> Result<(), Flaw> {
        let shared = self.weight.zip(self.time).filter(|(weight, time)| is_called(weight, time));
        shared.map_or(Ok(()), |(name, _)| {
            let cause = format!("{} cannot hold both the weights and the times", quoted(name));
            Err(Flaw::of_file(cause).with_hint(Hint::Time))
        })
    }
}

/// What a column or an attribute holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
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
}

impl Role {
    pub(super) const COUNT: usize = Self::Initial as usize + 1;

    /// The role of `key`, in any letter case.
    #[inline(always)]
    pub(super) fn of(key: &str, picked: Picked<'_>) -> Option<Self> {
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

/// Whether `key` is `name` in any letter case. Most keys differ in length, or not at all.
#[inline(always)]
pub(super) fn is_called(key: &str, name: &str) -> bool {
    let same_start = || key.bytes().zip(name.bytes()).next().is_none_or(|(a, b)| a | 32 == b | 32);
    key.len() == name.len() && same_start() && (key == name || key.eq_ignore_ascii_case(name))
}

/// A value for each role that has one.
#[derive(Clone, Copy)]
pub(super) struct ByRole<T>([Option<T>; Role::COUNT]);

impl<T> Default for ByRole<T> {
    fn default() -> Self {
        Self([const { None }; Role::COUNT])
    }
}

impl<T: Copy> ByRole<T> {
    /// Takes from `other` the values that are missing here.
    pub(super) fn fill_from(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own = own.or(other));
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
