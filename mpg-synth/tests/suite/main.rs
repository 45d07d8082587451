//! The solver and the checker against brute force, and against each other.

mod controllers;
mod credits;
mod examples;
mod games;
mod limits;
mod means;
mod oracle;
mod tampering;
