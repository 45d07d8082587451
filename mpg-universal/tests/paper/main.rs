//! The paper's results, tried exhaustively on small classes.

mod automata;
mod bounds;
mod constructions;
mod enumeration;
mod least;
mod tree;
mod universality;
