//! The one unfinished game. A format fills a [`game::Draft`], which is then settled and built.

pub(crate) mod batch;
mod build;
pub(crate) mod direction;
pub(crate) mod game;
mod goal;
mod ids;
pub(crate) mod labels;
mod members;
pub(crate) mod role;
pub(crate) mod roster;
pub(crate) mod runs;
pub(crate) mod settings;
pub(crate) mod settle;
mod times;
pub(crate) mod unread;
