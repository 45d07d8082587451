//! Reading saved answers: JSON, CSV and `paritysol`.

mod claim;
mod columns;
mod context;
mod cycle;
mod entries;
mod former;
mod goal;
mod ids;
mod preamble;
mod root;
pub(crate) mod saved;
mod titles;
