//! Specifications and machines, held against games in which every valuation is listed.

mod examples;
mod limits;
mod listed;
mod random;
mod written;
