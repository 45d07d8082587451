//! Reading and writing, through the public interface.

mod answers;
mod built;
mod earned;
mod errors;
mod goals;
mod listing;
mod matrices;
mod misreads;
mod mutations;
mod notes;
mod patterns;
mod pictures;
mod refusals;
mod round_trip;
mod spellings;
mod times;
mod unread;
