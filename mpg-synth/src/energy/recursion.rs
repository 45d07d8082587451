//! The recursion over the priorities. It keeps its own stack, since there may be as many levels as
//! nodes.

use mpg_core::Control;

use super::board::Board;
use super::grow::Grow;
use super::number::{Energy, Halt};
use super::shrink::Shrink;
use super::solver::{Call, Solver};
use super::tables::Outcome;

/// Credits by node that the result lies between. The rows that prove them are not in its logs.
#[derive(Clone)]
pub(crate) struct Bounds<N> {
    pub(crate) floor: Vec<N>,
    pub(crate) ceiling: Vec<N>,
}

impl<N: Energy> Bounds<N> {
    /// Zero and infinity.
    pub(crate) fn none(board: &Board<'_, N>) -> Self {
        let count = board.product.len();
        Self { floor: vec![N::ZERO; count], ceiling: vec![N::INFINITE; count] }
    }
}

enum Level<N> {
    Even(Shrink<N>),
    Odd(Grow<N>),
}

/// The least credits on `board` with this `capacity`, which may be infinite.
pub(crate) fn solve<'a, N: Energy>(
    board: &'a Board<'a, N>,
    capacity: N,
    Bounds { mut floor, ceiling }: Bounds<N>,
    control: &'a Control,
) -> Result<Outcome<'a, N>, Halt> {
    floor.iter_mut().filter(|floor| **floor > capacity).for_each(|floor| *floor = N::INFINITE);
    let unsettled =
        board.product.nodes().filter(|&node| floor[node as usize] < ceiling[node as usize]);
    let unsettled = Vec::from_iter(unsettled);
    let solver = &mut Solver::new(board, capacity, [floor, ceiling], control);
    // The outermost level is an even one, whatever the priorities, because those end with the least
    // credits.
    let (mut stack, mut next) = (Vec::new(), Some(Call::Shrink(unsettled)));
    loop {
        match next {
            Some(Call::Shrink(region)) => {
                solver.enter(&region)?;
                stack.push(Level::Even(Shrink::new(solver, region)));
            }
            Some(Call::Grow(region)) => {
                solver.enter(&region)?;
                stack.push(Level::Odd(Grow::new(solver, region)));
            }
            None => {
                if let Some(Level::Even(Shrink { region, .. }) | Level::Odd(Grow { region, .. })) =
                    stack.pop()
                {
                    solver.leave(&region);
                }
            }
        }
        next = match stack.last_mut() {
            Some(Level::Even(level)) => level.resume(solver)?,
            Some(Level::Odd(level)) => level.resume(solver)?,
            None => return Ok(Outcome::of(solver)),
        };
    }
}
