//! Energy parity games, with or without a capacity.
//!
//! The least credits are a nested fixed point, with a level for each priority as in Zielonka's
//! algorithm. Under an even priority, [`shrink`] raises credits that are needed. Under an odd one,
//! [`grow`] lowers credits that are enough. Either would take pseudo-polynomially many steps, were
//! it not for [`tighten`]:
//!
//! > On a region that Eve wins, the least credits are those of the plain energy game in which a
//! > cycle of weight zero goes to its highest priority.
//!
//! With those credits she either stays on even cycles of weight zero, or gains until she can afford
//! any winning strategy. So the recursion only has to find a set of nodes, and each of its
//! repetitions decides one.
//!
//! Each step logs the rows that justify it, and [`tables`] turns the two logs into a certificate. A
//! row rests on rows that were logged before it, or on those of a priority that suits its player.

mod board;
mod grow;
mod leap;
mod number;
mod queue;
mod recursion;
mod shrink;
mod solver;
mod spread;
mod tables;
mod ties;
mod tighten;
mod vicinity;

pub(crate) use board::Board;
pub(crate) use number::{Energy, Halt, Wide, Word, narrowest};
pub(crate) use recursion::{Bounds, solve};
pub(crate) use tables::{Outcome, Tables};
