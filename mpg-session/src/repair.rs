//! Mending a proof by lifting, from the vertices at which it no longer holds.
//!
//! A *phase* raises the energies in one player's region until each vertex has what its moves need. A vertex for which
//! nothing is enough goes to the opponent. After a phase, the player wins all that is left of their region. So the
//! opponent's next phase starts with all that they can win, and ends with exactly that. A third phase only gives energies
//! to what the second has handed back.
//!
//! Any winners and any energies are a valid start, so a repair can be given up at any point, and taken up after more edits.

use std::collections::BinaryHeap;

use mpg_core::checking::{Doubt, Ledger};
use mpg_core::petgraph::Direction::Incoming;
use mpg_core::petgraph::visit::EdgeRef;
use mpg_core::{Control, EdgeIndex, Error, Int, Meter, NodeIndex, Player, Stage};

use crate::gains::Gains;
use crate::window;

/// Solving a window takes about as long as so many lifts of each of its vertices.
const WINDOW_PRICE: usize = 8;

/// Setting the solver up for a game or a window takes about as long as so many visits to edges.
pub(crate) const SETUP: usize = 256;

/// What a repair remembers of a vertex. Between repairs, all are the default.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Trace {
    /// How far it has been lifted.
    rise: Rise,
    /// With which key it waits in a queue.
    queued: Option<Rise>,
    is_in_window: bool,
}

/// An amount of energy, roughly. It only orders the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rise(u32);

impl Rise {
    const NONE: Self = Self(0);
    const ENDLESS: Self = Self(f32::INFINITY.to_bits());

    /// The bits of floats that are not negative are in the order of their values.
    fn plus(self, energy: &Int) -> Self {
        Self((f32::from_bits(self.0) + energy.to_f64() as f32).to_bits())
    }
}

/// Lifts until no doubt is left about the entries of `ledger`, and tells whether that took less work than the `budget`.
pub(crate) fn repair(
    ledger: &mut Ledger,
    traces: &mut Vec<Trace>,
    budget: u64,
    control: &Control,
) -> Result<bool, Error> {
    traces.resize(ledger.game().vertex_count(), Trace::default());
    let (queues, meter) = (Default::default(), control.meter(Stage::Solving));
    let mut repair = Repair { ledger, traces, queues, meter, budget, control };
    let is_done = repair.run();
    let queued = repair.queues.into_iter().flatten().map(|(_, vertex)| vertex);
    for vertex in queued.chain(repair.ledger.doubts().map(|(vertex, _)| vertex)) {
        repair.traces[vertex.index()] = Trace::default();
    }
    is_done
}

struct Repair<'a> {
    ledger: &'a mut Ledger,
    traces: &'a mut [Trace],
    /// By player, the vertices whose energy may be too low. A lift is passed on with less and less left of it, so with the
    /// highest first, as in Dijkstra's algorithm, a vertex is seldom lifted twice unless it lies on a bad cycle.
    queues: [BinaryHeap<(Rise, NodeIndex)>; 2],
    meter: Meter<'a>,
    budget: u64,
    control: &'a Control,
}

impl Repair<'_> {
    fn run(&mut self) -> Result<bool, Error> {
        let game = self.ledger.game();
        let work_at_each = 1 + game.edge_count() / game.vertex_count().max(1);
        if (self.ledger.doubts().len() as u64).saturating_mul(work_at_each as u64) > self.budget {
            return Ok(false);
        }
        let gains = Player::BOTH.map(|player| Gains::new(self.ledger, player));
        for (vertex, doubt) in Vec::from_iter(self.ledger.doubts()) {
            self.enqueue(vertex, Rise::ENDLESS);
            if doubt == Doubt::Both {
                gains.iter().try_for_each(|gains| self.notify(gains, vertex).map(drop))?;
            }
        }
        while self.queues.iter().any(|queue| !queue.is_empty()) {
            for gains in &gains {
                if !self.phase(gains)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The vertices that are lifted a second time form a window. It is solved whenever such lifts have cost as much as
    /// that will, so that neither way wastes much.
    fn phase(&mut self, gains: &Gains) -> Result<bool, Error> {
        let (mut window, mut price, mut spent) = (Vec::new(), SETUP, 0);
        while let Some((key, vertex)) = self.queues[gains.player as usize].pop() {
            let trace = &mut self.traces[vertex.index()];
            if self.ledger.entry(vertex).winner != gains.player
                || trace.queued.take_if(|queued| *queued == key).is_none()
            {
                continue;
            }
            let has_risen = trace.rise != Rise::NONE;
            let (lift, mut work) = self.choose(gains, vertex)?;
            if lift.as_ref().is_none_or(Int::is_positive) {
                work += self.lift(gains, vertex, lift)?;
                if has_risen {
                    spent += work;
                    if !std::mem::replace(&mut self.traces[vertex.index()].is_in_window, true) {
                        window.push(vertex);
                        price += WINDOW_PRICE * work;
                    }
                }
            }
            if spent >= price {
                self.meter.tick(std::mem::take(&mut spent))?;
                self.leap(gains, &window)?;
            }
            if self.meter.total() > self.budget {
                return Ok(false);
            }
        }
        window.into_iter().for_each(|member| self.traces[member.index()].is_in_window = false);
        Ok(true)
    }

    /// Gives `vertex` its best move, if it is the player's. Tells by how much its energy falls short, if any is enough, and
    /// the work.
    fn choose(&mut self, gains: &Gains, vertex: NodeIndex) -> Result<(Option<Int>, usize), Error> {
        let (ledger, mut work) = (&*self.ledger, 1);
        let (game, energy) = (ledger.game(), &ledger.entry(vertex).energy);
        let edges = game.graph().edges(vertex).map(|edge| edge.id()).inspect(|_| work += 1);
        let (need, choice): (Option<Int>, Option<EdgeIndex>) = if game.owner(vertex) == gains.player
        {
            edges.filter_map(|edge| Some((gains.need(ledger, edge)?, edge))).min().unzip()
        } else {
            let mut needs = edges.map(|edge| gains.need(ledger, edge));
            (needs.try_fold(energy.clone(), |most, need| Some(most.max(need?))), None)
        };
        let shortfall = need.map(|need| need - energy);
        self.ledger.set_choice(vertex, choice);
        self.meter.tick(work)?;
        Ok((shortfall, work))
    }

    /// Raises `vertex` by `lift`, or without one hands it to the opponent. Tells the work.
    fn lift(
        &mut self,
        gains: &Gains,
        vertex: NodeIndex,
        lift: Option<Int>,
    ) -> Result<usize, Error> {
        let trace = &mut self.traces[vertex.index()];
        if let Some(lift) = lift {
            trace.rise = trace.rise.plus(&lift);
            self.ledger.set_energy(vertex, gains.player, lift + &self.ledger.entry(vertex).energy);
        } else {
            (trace.rise, trace.queued) = (Rise::NONE, None);
            self.ledger.set_energy(vertex, gains.player.opponent(), Int::ZERO);
            self.enqueue(vertex, Rise::ENDLESS);
        }
        self.notify(gains, vertex)
    }

    fn leap(&mut self, gains: &Gains, window: &[NodeIndex]) -> Result<(), Error> {
        let is_held = |member: &NodeIndex| self.ledger.entry(*member).winner == gains.player;
        let members = Vec::from_iter(window.iter().copied().filter(is_held));
        let lifts = window::lifts(self.ledger, gains, &members, self.control)?;
        for (member, lift) in members.into_iter().zip(lifts) {
            if lift != Some(Int::ZERO) {
                self.lift(gains, member, lift)?;
                // Its best move may be another now.
                self.enqueue(member, Rise::ENDLESS);
            }
        }
        Ok(())
    }

    /// Queues the player's vertices that can no longer afford their edge to `vertex`. Tells the work.
    fn notify(&mut self, gains: &Gains, vertex: NodeIndex) -> Result<usize, Error> {
        let (ledger, mut work) = (&*self.ledger, 0);
        for edge in ledger.game().graph().edges_directed(vertex, Incoming) {
            work += 1;
            let (source, entry) = (edge.source(), ledger.entry(edge.source()));
            let is_avoided = ledger.choice(source).is_some_and(|choice| choice != edge.id());
            if entry.winner != gains.player || is_avoided {
                continue;
            }
            let trace = &mut self.traces[source.index()];
            let key = match gains.need(ledger, edge.id()) {
                Some(need) if need <= entry.energy => continue,
                Some(need) => trace.rise.plus(&(need - &entry.energy)),
                None => Rise::ENDLESS,
            };
            trace.enqueue(source, key, &mut self.queues[gains.player as usize]);
        }
        self.meter.tick(work)?;
        Ok(work)
    }

    fn enqueue(&mut self, vertex: NodeIndex, key: Rise) {
        let queue = &mut self.queues[self.ledger.entry(vertex).winner as usize];
        self.traces[vertex.index()].enqueue(vertex, key, queue);
    }
}

impl Trace {
    fn enqueue(&mut self, vertex: NodeIndex, key: Rise, queue: &mut BinaryHeap<(Rise, NodeIndex)>) {
        if self.queued < Some(key) {
            self.queued = Some(key);
            queue.push((key, vertex));
        }
    }
}
