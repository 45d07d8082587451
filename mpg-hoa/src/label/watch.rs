//! Keeping one operation of the library within the limits of the run.
//!
//! The library cannot be interrupted, but it asks the operator about each pair of nodes. Once the
//! run is to stop, the answer is always "false", which ends the operation at once.

use std::cell::{Cell, OnceCell};
use std::sync::atomic::Ordering::Relaxed;

use mpg_core::{Control, Stopped};

use super::Space;

/// About what an operation takes for each node of its operands, and for each question.
const BYTES: [usize; 2] = [48, 32];
const QUESTIONS_BETWEEN_CHECKS: usize = 1 << 14;

/// What the library tells of a node: its value, if it is a leaf.
pub(super) type Leaf = Option<bool>;

pub(super) struct Watch<'a> {
    space: &'a Space,
    control: &'a Control,
    questions: Cell<usize>,
    stopped: OnceCell<Stopped>,
}

impl<'a> Watch<'a> {
    /// For an operation whose operands have so many `nodes`.
    pub(super) fn new(
        space: &'a Space,
        nodes: usize,
        control: &'a Control,
    ) -> Result<Self, Stopped> {
        space.afford(nodes.saturating_mul(BYTES[0]), control)?;
        Ok(Self { space, control, questions: Cell::new(0), stopped: OnceCell::new() })
    }

    /// The operator to hand to the library in the place of `operator`.
    pub(super) fn over(
        &self,
        operator: impl Fn(Leaf, Leaf) -> Leaf,
    ) -> impl Fn(Leaf, Leaf) -> Leaf {
        move |left, right| {
            self.questions.set(self.questions.get() + 1);
            if self.questions.get() % QUESTIONS_BETWEEN_CHECKS == 0 {
                self.check();
            }
            if self.stopped.get().is_some() { Some(false) } else { operator(left, right) }
        }
    }

    #[cold]
    fn check(&self) {
        // The operations on other threads draw on the same budget.
        self.space.held.fetch_add(QUESTIONS_BETWEEN_CHECKS * BYTES[1], Relaxed);
        if let Err(stopped) = self.space.afford(0, self.control) {
            self.stopped.get_or_init(|| stopped);
        }
    }

    /// Fails if the operation was cut short, so that its result means nothing.
    pub(super) fn finish(self) -> Result<(), Stopped> {
        let checks = self.questions.get() / QUESTIONS_BETWEEN_CHECKS;
        if checks > 0 {
            self.space.held.fetch_sub(checks * QUESTIONS_BETWEEN_CHECKS * BYTES[1], Relaxed);
        }
        self.stopped.into_inner().map_or(Ok(()), Err)
    }
}
