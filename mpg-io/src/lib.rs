#![doc = include_str!("../README.md")]

mod answer;
mod error;
mod escape;
mod format;
mod formats;
mod grid;
mod hint;
mod info;
mod model;
mod picture;
mod read;
mod text;
mod write;

pub use mpg_core;

pub use answer::{Answer, AnswerFormat, Report, SavedAnswer};
pub use error::{ReadError, ReadErrorKind, WriteError};
pub use escape::printable;
pub use format::Format;
pub use grid::{write_columns, write_csv};
pub use hint::Hint;
pub use info::Info;
pub use model::Model;
pub use picture::Picture;
pub use read::{DeadEnds, Input, Reader};
pub use write::write_game;
