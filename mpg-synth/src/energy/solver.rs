//! What all steps of the recursion share. They work in place, on the innermost of some nested regions.

use mpg_core::{Control, Int, Meter, Player, Stage, Stopped};

use super::board::Board;
use super::number::Energy;
use super::queue::Queue;
use crate::components::Search;
use crate::product::{Node, Slot};

/// A row of a player's table, as it is logged.
#[derive(Clone)]
pub(super) struct Line<N> {
    pub(super) node: Node,
    /// The move, if the node is the player's.
    pub(super) slot: Slot,
    pub(super) height: N,
    /// Whether Adam wins here at every capacity. Otherwise the height is the bound.
    pub(super) is_hopeless: bool,
}

/// A level of the recursion that is to run on these nodes of the region.
pub(super) enum Call {
    Shrink(Vec<Node>),
    Grow(Vec<Node>),
}

pub(super) struct Solver<'a, N> {
    pub(super) board: &'a Board<'a, N>,
    pub(super) control: &'a Control,
    pub(super) meter: Meter<'a>,
    pub(super) capacity: N,
    /// Within the region, the credits as they stand. Outside, what it takes to win by moving there.
    pub(super) credit: Vec<N>,
    /// Credits that are needed, by rows that Adam has logged.
    pub(super) floor: Vec<N>,
    /// Credits that are enough, by rows that Eve has logged.
    pub(super) ceiling: Vec<N>,
    /// The owner's move, for the next row of the node.
    pub(super) choice: Vec<Slot>,
    /// In how many of the nested regions each node lies, and how many there are.
    depths: Vec<u32>,
    depth: u32,
    /// The nodes whose credit may be too low, and those that have risen since their last row.
    pub(super) suspects: Queue,
    pub(super) raised: Changes,
    /// The nodes whose credit may be too high, and those that have fallen since their last row.
    pub(super) improvable: Queue,
    pub(super) lowered: Changes,
    /// For a node that is not won, how many of its edges lead to others that are not.
    pub(super) unwon_targets: Vec<u32>,
    /// Counts or positions for one search. All are zero in between.
    pub(super) marks: Vec<u32>,
    pub(super) components: Search,
    pub(super) hers: Vec<Line<N>>,
    pub(super) his: Vec<Line<N>>,
    /// How often the capacity has made a difference.
    pub(super) cuts: u64,
    /// The total size of the regions that are open.
    held: usize,
}

/// The nodes that await a new row, and how much it would cost to look at each once.
pub(super) struct Changes {
    pub(super) nodes: Queue,
    pub(super) size: usize,
}

impl<'a, N: Energy> Solver<'a, N> {
    pub(super) fn new(
        board: &'a Board<'a, N>,
        capacity: N,
        [floor, ceiling]: [Vec<N>; 2],
        control: &'a Control,
    ) -> Self {
        let count = board.product.len();
        let changes = || Changes { nodes: Queue::new(count), size: 0 };
        Self {
            board,
            control,
            meter: control.meter(Stage::Solving),
            capacity,
            credit: floor.clone(),
            floor,
            ceiling,
            choice: board.product.starts[..count].to_vec(),
            depths: vec![0; count],
            depth: 0,
            suspects: Queue::new(count),
            raised: changes(),
            improvable: Queue::new(count),
            lowered: changes(),
            unwon_targets: vec![0; count],
            marks: vec![0; count],
            components: Search::default(),
            hers: Vec::new(),
            his: Vec::new(),
            cuts: 0,
            held: 0,
        }
    }

    /// Narrows the region down to these of its nodes.
    pub(super) fn enter(&mut self, region: &[Node]) -> Result<(), Stopped> {
        self.depth += 1;
        self.held += region.len();
        region.iter().for_each(|&node| self.depths[node as usize] = self.depth);
        self.meter.tick(region.len())?;
        self.afford()
    }

    /// The inverse.
    pub(super) fn leave(&mut self, region: &[Node]) {
        self.depth -= 1;
        self.held -= region.len();
        region.iter().for_each(|&node| self.depths[node as usize] = self.depth);
    }

    #[inline]
    pub(super) fn is_inside(&self, node: Node) -> bool {
        self.depths[node as usize] == self.depth
    }

    /// Fails if the logs and the open regions have outgrown the memory budget. Both can be quadratic.
    pub(super) fn afford(&self) -> Result<(), Stopped> {
        // A line is copied once more, as a row. A region holds about a line for each node.
        const LINE_BYTES: usize = 56;
        let lines = self.hers.len() + self.his.len() + self.held;
        let bytes = Int::from(lines) * Int::from(LINE_BYTES + self.board.number_bytes);
        self.control.afford_blowup("the certificate", bytes)
    }

    #[inline]
    pub(super) fn credit(&self, node: Node) -> &N {
        &self.credit[node as usize]
    }

    /// Whether a full battery covers `credit`.
    #[inline]
    pub(super) fn can_afford(&self, credit: &N) -> bool {
        credit.is_finite() && *credit <= self.capacity
    }

    /// The level that leaves the credit of its target after the edge in `slot`. It may be negative.
    #[inline]
    pub(super) fn need(&self, slot: Slot) -> N {
        self.credit(self.board.product.target(slot)).less(&self.board.weights[slot as usize])
    }

    /// The credit that one step from `node` calls for, and the owner's best move.
    #[inline]
    pub(super) fn step(&self, node: Node) -> (N, Slot) {
        let options = self.board.product.slots(node).map(|slot| (self.need(slot), slot));
        let (best, stuck) = match self.board.product.owner(node) {
            Player::Eve => (options.reduce(|a, b| if b.0 < a.0 { b } else { a }), N::INFINITE),
            Player::Adam => (options.reduce(|a, b| if b.0 > a.0 { b } else { a }), N::ZERO),
        };
        let (need, slot) = best.unwrap_or((stuck, self.choice[node as usize]));
        (need.max(N::ZERO), slot)
    }

    /// What the last choice at `node` calls for, if that is `player`'s. It spares most looks at all
    /// edges of a hub.
    #[inline]
    pub(super) fn need_of_choice(&self, player: Player, node: Node) -> Option<N> {
        let product = self.board.product;
        let has_choice = product.owner(node) == player && product.slots(node).len() > 2;
        has_choice.then(|| self.need(self.choice[node as usize]))
    }

    /// The row that `node` has now.
    #[inline]
    pub(super) fn line(&self, node: Node) -> Line<N> {
        let (slot, height) = (self.choice[node as usize], self.credit(node).clone());
        Line { node, slot, height, is_hopeless: false }
    }
}

impl Changes {
    #[inline]
    pub(super) fn add(&mut self, node: Node, size: usize) {
        if self.nodes.push(node) {
            self.size += size;
        }
    }

    /// Takes one out. Once all are out, the size is zero.
    #[inline]
    pub(super) fn take(&mut self) -> Option<Node> {
        self.size = 0;
        self.nodes.pop()
    }
}
