//! Reports: answers as tables and summaries for people, and as JSON, CSV and `paritysol`.

mod controller;
mod cycle;
mod goal;
mod page;
pub(crate) mod report;
mod run;
mod sheet;
pub(crate) mod specification;
mod vertices;
