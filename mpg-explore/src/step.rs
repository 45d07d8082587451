//! The forms in which a successor function gives its moves.

use mpg_core::Rational;

/// A move to a state `S`: either `(action, weight, next)`, or in a ratio game `(action, weight, time, next)`.
pub trait Step<S> {
    /// The label of the move. It may be `()`.
    type Action;

    /// The action, the weight, the time if there is one, and the next state.
    fn into_parts(self) -> (Self::Action, Rational, Option<Rational>, S);
}

impl<A, W: Into<Rational>, S> Step<S> for (A, W, S) {
    type Action = A;

    fn into_parts(self) -> (A, Rational, Option<Rational>, S) {
        (self.0, self.1.into(), None, self.2)
    }
}

impl<A, W: Into<Rational>, T: Into<Rational>, S> Step<S> for (A, W, T, S) {
    type Action = A;

    fn into_parts(self) -> (A, Rational, Option<Rational>, S) {
        (self.0, self.1.into(), Some(self.2.into()), self.3)
    }
}
