//! Safety games and the solvers on universal graphs, through the public interface.

mod graphs;
mod safety;
mod solvers;
