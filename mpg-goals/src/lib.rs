#![doc = include_str!("../README.md")]

mod answer;
mod certificate;
mod check;
mod controller;
mod goal;
mod run;
mod task;

pub use mpg_core;

pub use answer::{Answer, Claim, Question};
pub use certificate::{Bound, Certificate, Row};
pub use controller::{Controller, Guarantee, Rule, State};
pub use goal::{Goal, Set};
pub use run::{Ending, Gauge, Run};
pub use task::{Phase, Task, TaskError};
