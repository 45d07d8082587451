#![doc = include_str!("../README.md")]

// The layers, from the top down. Each uses only those below it.

mod info;
mod picture;

mod answer;

mod input;

mod formats;

mod draft;

mod packing;

mod error;

mod text;

mod model;
mod note;

mod format;

pub use {mpg_core, mpg_goals, mpg_hoa};

pub use answer::read::saved::SavedAnswer;
pub use answer::write::report::Report;
pub use answer::write::specification::MachineReport;
pub use answer::{Answer, AnswerFormat};
pub use draft::settings::{DeadEnds, Reader};
pub use error::{ReadError, WriteError};
pub use format::Format;
pub use formats::write_game;
pub use info::Info;
pub use input::Input;
pub use model::Model;
pub use note::{Hint, Note};
// Shared by the command and the Python package, and no part of the interface.
#[doc(hidden)]
pub use packing::{Packed, Packing};
pub use picture::Picture;
#[doc(hidden)]
pub use text::escape::printable;
pub use text::flaw::ReadErrorKind;
#[doc(hidden)]
pub use text::grid::{write_columns, write_csv};
