//! What the name of a column or an attribute means for a game.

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
    Name,
    Label,
    Initial,
}

impl Role {
    pub(super) const COUNT: usize = Self::Initial as usize + 1;

    /// The role of `key`, in any letter case. If the user has `picked` a name for the weights, no
    /// other holds them.
    #[inline(always)]
    pub(super) fn of(key: &str, picked: Option<&str>) -> Option<Self> {
        let is = |name: &str| is_called(key, name);
        Some(match picked {
            Some(name) if is(name) => Self::Weight,
            None if is("weight") => Self::Weight,
            None if is("effect") => Self::Effect,
            _ if is("label") => Self::Label,
            _ if is("owner") || is("player") => Self::Owner,
            _ if is("name") => Self::Name,
            _ if is("priority") => Self::Priority,
            _ if is("time") || is("transit") => Self::Time,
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
