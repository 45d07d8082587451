//! The quasi-polynomial universal graph for parity games.

use std::ops::Range;

use mpg_core::{Control, Int, Player, Priority, Stopped};

use crate::{Interval, MonotoneGraph};

/// Jurdziński and Lazić's tree, which holds every ordered tree of its height with at most `n`
/// leaves. It gives the upper bound of Theorem 4.
///
/// Its states are its leaves, numbered from the left, and its labels are priorities. The branches
/// at each height belong to one odd priority, the highest at the top. An edge may not lead to the
/// right in the branches of its priority and above, and with an odd priority it must lead to the
/// left. There are at most `2n·C(⌈log n⌉ + h + 1, h)` leaves for `h` odd priorities.
///
/// ```
/// use mpg_core::{Control, Int, Priority};
/// use mpg_universal::{LinearGraph, MonotoneGraph, UniversalTree};
///
/// let tree = UniversalTree::new(5, (0..=4).map(Priority), &Control::default())?;
/// assert_eq!(tree.states().size(), Int::from(11));
/// # Ok::<(), mpg_core::Stopped>(())
/// ```
#[derive(Clone, Debug)]
pub struct UniversalTree {
    /// Ascending: one for the branches at each height.
    odd_priorities: Vec<Int>,
    /// The whole tree's shape comes last.
    shapes: Vec<Shape>,
    leaves: Interval,
}

/// The trees for one `n`. Under the root stand the children of the tree for `⌊n/2⌋`, then one tree
/// for `n` that is lower by one, then the children of the tree for `n − 1 − ⌊n/2⌋`.
#[derive(Clone, Debug)]
struct Shape {
    capacity: usize,
    sides: [usize; 2],
    /// By height.
    leaves: Vec<Int>,
}

impl UniversalTree {
    /// The tree for graphs with at most so many vertices and these priorities.
    pub fn new(
        vertices: usize,
        priorities: impl IntoIterator<Item = Priority>,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let odd = priorities.into_iter().filter(|priority| priority.favours() == Player::Adam);
        let mut odd_priorities: Vec<Int> = odd.map(|priority| priority.0.into()).collect();
        odd_priorities.sort_unstable();
        odd_priorities.dedup();
        // There are two shapes at most for each halving of n.
        control.afford_blowup(
            "the universal tree",
            odd_priorities.len() * 256 * (Int::from(vertices).bits() + 1),
        )?;
        let empty =
            Shape { capacity: 0, sides: [0; 2], leaves: vec![Int::ZERO; odd_priorities.len() + 1] };
        let mut shapes = vec![empty];
        let whole = shape(&mut shapes, vertices.max(1));
        let leaves = Interval::below(shapes[whole].leaves[odd_priorities.len()].clone());
        Ok(Self { odd_priorities, shapes, leaves })
    }

    /// The leaves under the ancestor of `leaf` at the height `wanted`.
    fn block(&self, leaf: &Int, wanted: usize) -> Range<Int> {
        let (mut shape, mut height) =
            (&self.shapes[self.shapes.len() - 1], self.odd_priorities.len());
        let mut start = Int::ZERO;
        while height > wanted && shape.capacity > 0 {
            let [left, right] = shape.sides.map(|side| &self.shapes[side]);
            let middle = &start + &left.leaves[height];
            let after = &middle + &shape.leaves[height - 1];
            if *leaf < middle {
                shape = left;
            } else if *leaf < after {
                (start, height) = (middle, height - 1);
            } else {
                (start, shape) = (after, right);
            }
        }
        start.clone()..start + &shape.leaves[height]
    }
}

/// The index of the shape for `capacity`, which is added after its sides if it is new.
fn shape(shapes: &mut Vec<Shape>, capacity: usize) -> usize {
    if let Some(known) = shapes.iter().position(|shape| shape.capacity == capacity) {
        return known;
    }
    let sides = [capacity / 2, capacity - 1 - capacity / 2].map(|side| shape(shapes, side));
    let mut leaves = vec![Int::ONE];
    for height in 1..shapes[0].leaves.len() {
        leaves.push(
            &shapes[sides[0]].leaves[height]
                + &leaves[height - 1]
                + &shapes[sides[1]].leaves[height],
        );
    }
    shapes.push(Shape { capacity, sides, leaves });
    shapes.len() - 1
}

impl MonotoneGraph for UniversalTree {
    type States = Interval;

    fn states(&self) -> &Interval {
        &self.leaves
    }

    fn source_bound(&self, priority: &Int, target: &Int) -> Int {
        let block = self.block(target, self.odd_priorities.partition_point(|odd| odd < priority));
        if priority.rem_euclid(&Int::from(2)).is_zero() { block.start } else { block.end }
    }
}
