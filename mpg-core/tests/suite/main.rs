//! Games, numbers and the checker, through the public interface.

mod bellman_ford;
mod biases;
mod embedding;
mod fractions;
mod judgement;
mod rational;
mod refusals;
mod serde;
mod stopping;
mod thresholds;
mod times;
