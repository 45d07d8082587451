//! The two types that hold weights and credits: a machine word, and any integer.

use mpg_core::{Int, Stopped};

/// Why a run on one type of number has no result.
pub(crate) enum Halt {
    /// A number does not fit the type.
    Overflow,
    Stopped(Stopped),
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// The result on [`Word`]s, or if those overflow, on [`Wide`] numbers.
pub(crate) fn narrowest<T>(
    on_words: impl FnOnce() -> Result<T, Halt>,
    on_wide: impl FnOnce() -> Result<T, Halt>,
) -> Result<T, Stopped> {
    let result = match on_words() {
        Err(Halt::Overflow) => on_wide(),
        result => result,
    };
    result.map_err(|halt| match halt {
        Halt::Stopped(stopped) => stopped,
        Halt::Overflow => unreachable!("every integer is a wide number"),
    })
}

/// An integer or infinity. A sum of up to four *confined* numbers is exact.
pub(crate) trait Energy: Clone + Ord {
    const ZERO: Self;
    const INFINITE: Self;

    /// `value`, confined.
    fn new(value: &Int) -> Result<Self, Halt>;

    /// The same number, if it is infinite or confined.
    fn confined(self) -> Result<Self, Halt>;

    /// The integer, unless this is infinite.
    fn get(&self) -> Option<Int>;

    fn is_finite(&self) -> bool;

    /// The difference from a finite `amount`. Infinity stays infinite.
    fn less(&self, amount: &Self) -> Self;
}

/// A machine word, whose highest value stands for infinity.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Word(i64);

impl Energy for Word {
    const ZERO: Self = Self(0);
    const INFINITE: Self = Self(i64::MAX);

    #[inline]
    fn new(value: &Int) -> Result<Self, Halt> {
        let word = i64::try_from(value).ok().map(Self).filter(Self::is_finite);
        word.ok_or(Halt::Overflow)?.confined()
    }

    #[inline]
    fn confined(self) -> Result<Self, Halt> {
        if self.0.unsigned_abs() < 1 << 60 || !self.is_finite() {
            Ok(self)
        } else {
            Err(Halt::Overflow)
        }
    }

    #[inline]
    fn get(&self) -> Option<Int> {
        self.is_finite().then(|| self.0.into())
    }

    #[inline]
    fn is_finite(&self) -> bool {
        *self != Self::INFINITE
    }

    #[inline]
    fn less(&self, amount: &Self) -> Self {
        if self.is_finite() { Self(self.0 - amount.0) } else { *self }
    }
}

/// A number of any size.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wide {
    Finite(Int),
    Infinite,
}

impl Energy for Wide {
    const ZERO: Self = Self::Finite(Int::ZERO);
    const INFINITE: Self = Self::Infinite;

    #[inline]
    fn new(value: &Int) -> Result<Self, Halt> {
        Ok(Self::Finite(value.clone()))
    }

    #[inline]
    fn confined(self) -> Result<Self, Halt> {
        Ok(self)
    }

    #[inline]
    fn get(&self) -> Option<Int> {
        if let Self::Finite(value) = self { Some(value.clone()) } else { None }
    }

    #[inline]
    fn is_finite(&self) -> bool {
        matches!(self, Self::Finite(_))
    }

    #[inline]
    fn less(&self, amount: &Self) -> Self {
        match (self, amount) {
            (Self::Finite(own), Self::Finite(amount)) => Self::Finite(own - amount),
            _ => Self::Infinite,
        }
    }
}
