//! What rounds need of the memory budget.

use mpg_core::{Control, Int, Stopped};

use crate::graph::Arena;
use crate::machine::Width;

/// Fails if rounds on `arena`, with sums of `bits` bits, would pass the memory budget.
pub(crate) fn afford(arena: &Arena<'_>, bits: usize, control: &Control) -> Result<(), Stopped> {
    let width = Width::holding(bits);
    // Big weights are shared with the game unless a threshold shifts them; potentials never are.
    let (weight, sum) = (width.bytes(0).min(16), width.bytes(bits));
    let need = Int::from(arena.edge_count()) * Int::from(12 + 2 * weight)
        + Int::from(arena.vertex_count()) * Int::from(80 + 4 * sum);
    match width {
        Width::Big => control.afford_blowup("potential iteration on big integers", need),
        Width::Word | Width::DoubleWord => control.afford("potential iteration", need),
    }
}
