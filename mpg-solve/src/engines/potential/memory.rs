//! What rounds need of the memory budget.

use mpg_core::{Control, Int, Stopped};

use crate::graph::Arena;
use crate::machine::Width;

/// Fails if rounds on `arena`, with numbers of this `width` and `bits`, would pass the budget.
pub(crate) fn afford(
    arena: &Arena<'_>,
    width: Width,
    bits: usize,
    control: &Control,
) -> Result<(), Stopped> {
    // An edge has two ends and a slot, and its weight stands twice, though the digits of a big one
    // are shared. A vertex has about 80 bytes of counts, marks and lists, and four numbers.
    let number = width.bytes(bits);
    let copy = if width == Width::Big { size_of::<Int>() } else { number };
    let need = Int::from(arena.edge_count()) * Int::from(12 + number + copy)
        + Int::from(arena.vertex_count()) * Int::from(80 + 4 * number);
    match width {
        Width::Big => control.afford_blowup("potential iteration on big integers", need),
        Width::Word | Width::DoubleWord | Width::QuadWord => {
            control.afford("potential iteration", need)
        }
    }
}

/// Fails if two numbers of so many `bits` for each of `count` vertices would pass the budget.
pub(crate) fn afford_digits(
    task: &str,
    count: usize,
    bits: usize,
    control: &Control,
) -> Result<(), Stopped> {
    control.afford(task, Int::from(count) * Int::from(2 * Width::holding(bits).bytes(bits)))
}
