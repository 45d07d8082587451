//! The solvers, through the public interface.

mod biases;
mod corruption;
mod cycles;
mod enumerated;
mod enumeration;
mod laws;
mod parity;
mod rivals;
mod work;
mod zero_time;
