//! Reports: answers as tables and summaries for people, and as JSON, CSV and `paritysol`.

mod cycle;
mod page;
pub(crate) mod report;
mod sheet;
mod vertices;
