//! The reading of the format. What specifications mean is tested in mpg-mealy, which solves them.

mod refusals;
mod spellings;
