#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

mod machine;

mod answer;
mod run;

mod specification;

mod unfold;

mod arena;
mod gain;
mod steps;

mod syntax;

mod acceptance;
mod signals;

mod error;
mod label;
mod work;

pub use {mpg_core, mpg_goals};

pub use answer::Answer;
pub use arena::Arena;
pub use error::{ReadError, ReadErrorKind};
pub use gain::{Gain, ParseGainError};
pub use machine::{Machine, Reaction, Secured};
pub use run::{Run, Step};
pub use signals::Signal;
pub use specification::Specification;
pub use steps::Form;
pub use syntax::is_hoa;
