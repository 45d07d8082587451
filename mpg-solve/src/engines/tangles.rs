//! Van Dijk's tangle learning for parity games, for as long as it stays cheap.
//!
//! A *tangle* is a strongly connected set in which one player has moves that win every cycle, so
//! the opponent must leave it. A pass cuts the game into regions from the highest priority down,
//! each the attractor of its top vertices, with known tangles attracted as wholes. Where the
//! opponent cannot leave a region downwards, it holds new tangles; one that cannot be left at all
//! is won.
//!
//! That needs no arithmetic and ends within a few passes on most games, but takes exponentially
//! many on some. So there is an allowance, and the search gives up when it is spent.

use std::cmp::Reverse;

use mpg_core::{Meter, Player, Priority, Stopped};

use crate::graph::{Adjacency, Arena, Attractor, Components, NOWHERE, Vertex};

/// The winner of each vertex, and the target of its owner's move where that is the winner.
pub(crate) struct Regions {
    pub(crate) winners: Vec<Option<Player>>,
    pub(crate) moves: Vec<Vertex>,
}

/// The regions, or `None` if the allowance ran out. The `priorities` are compressed.
pub(crate) fn try_solve(
    arena: &Arena<'_>,
    priorities: &[Priority],
    mut meter: Meter<'_>,
) -> Result<Option<Regions>, Stopped> {
    // About what the reduction costs, whose numbers grow with the number of priorities.
    let passes = 300 + 2 * priorities.iter().max().map_or(0, |top| top.0 as usize);
    let mut allowance = passes.saturating_mul(arena.vertex_count() + arena.edge_count());
    let mut search = Search::new(arena);
    let mut order: Vec<Vertex> = arena.vertices().collect();
    order.sort_by_key(|&vertex| Reverse(priorities[vertex as usize]));
    let stuck = arena.vertices().filter(|&vertex| arena.successors.slots(vertex).is_empty());
    let mut won: Vec<_> = stuck.map(|vertex| (vertex, arena.owner(vertex).opponent())).collect();
    loop {
        search.decide(&std::mem::take(&mut won), &mut meter)?;
        order.retain(|&vertex| search.places[vertex as usize] != Place::Decided);
        if order.is_empty() {
            return Ok(Some(Regions {
                winners: search.attractor.winners().to_vec(),
                moves: search.moves,
            }));
        }
        order.iter().for_each(|&vertex| search.places[vertex as usize] = Place::Free);
        for heads in order.chunk_by(|&a, &b| priorities[a as usize] == priorities[b as usize]) {
            search.region(heads, priorities[heads[0] as usize].favours(), &mut won);
            let work = heads.len() + std::mem::take(&mut search.work);
            meter.tick(work)?;
            let Some(left) = allowance.checked_sub(work) else { return Ok(None) };
            allowance = left;
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// In no region of this pass yet.
    Free,
    /// In the current region.
    Inside,
    /// In the current region, but the opponent can get from there to a free vertex.
    Leaking,
    /// In an earlier region of this pass.
    Above,
    Decided,
}

struct Tangle {
    player: Player,
    /// Each vertex with its move.
    members: Vec<(Vertex, Vertex)>,
    escapes: Vec<Vertex>,
}

struct Search<'a> {
    arena: &'a Arena<'a>,
    predecessors: Adjacency,
    attractor: Attractor,
    moves: Vec<Vertex>,
    places: Vec<Place>,
    /// While a region grows, how many edges of an opponent's vertex have yet to be caught; zero if
    /// they have not been counted.
    free_exits: Vec<u32>,
    counted: Vec<Vertex>,
    tangles: Vec<Tangle>,
    /// For each vertex, the tangles that have an escape to it.
    escaping_to: Vec<Vec<u32>>,
    members: Vec<Vertex>,
    components: Components,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(arena: &'a Arena<'a>) -> Self {
        let count = arena.vertex_count();
        Self {
            arena,
            predecessors: arena.successors.reversed(|_, _| ()),
            attractor: Attractor::new(&arena.successors),
            moves: vec![NOWHERE; count],
            places: vec![Place::Free; count],
            free_exits: vec![0; count],
            counted: Vec::new(),
            tangles: Vec::new(),
            escaping_to: vec![Vec::new(); count],
            members: Vec::new(),
            components: Components::default(),
            work: 0,
        }
    }

    fn is(&self, vertex: Vertex, place: Place) -> bool {
        self.places[vertex as usize] == place
    }

    /// Takes the vertices of `won` out of the game, with their attractors.
    fn decide(&mut self, won: &[(Vertex, Player)], meter: &mut Meter<'_>) -> Result<(), Stopped> {
        for player in Player::BOTH {
            let theirs = won.iter().filter(|won| won.1 == player).map(|won| won.0);
            let theirs: Vec<Vertex> = theirs.collect();
            theirs.iter().for_each(|&vertex| self.places[vertex as usize] = Place::Decided);
            let note = |vertex: Vertex, target| {
                (self.places[vertex as usize], self.moves[vertex as usize]) =
                    (Place::Decided, target);
            };
            self.attractor.attract(
                player,
                theirs,
                &self.arena.owners,
                || &self.predecessors,
                meter,
                note,
            )?;
        }
        Ok(())
    }

    /// Forms the region of those `heads` that are still free, and learns its tangles.
    fn region(&mut self, heads: &[Vertex], player: Player, won: &mut Vec<(Vertex, Player)>) {
        self.members.clear();
        heads.iter().for_each(|&head| self.join(head, NOWHERE));
        let head_count = self.members.len();
        self.attract(player);
        if self.mark_leaks(head_count, player) < self.members.len() {
            self.learn(player, won);
        }
        self.members.iter().for_each(|&member| self.places[member as usize] = Place::Above);
    }

    fn join(&mut self, vertex: Vertex, target: Vertex) {
        if self.is(vertex, Place::Free) {
            self.places[vertex as usize] = Place::Inside;
            self.moves[vertex as usize] = target;
            self.members.push(vertex);
        }
    }

    fn attract(&mut self, player: Player) {
        let mut next = 0;
        while let Some(&target) = self.members.get(next) {
            next += 1;
            for slot in self.predecessors.slots(target) {
                let source = self.predecessors.neighbours[slot];
                let is_own = self.arena.owner(source) == player;
                if self.is(source, Place::Free) && (is_own || self.loses_last_exit(source)) {
                    self.join(source, target);
                }
            }
            self.work += 1 + self.predecessors.slots(target).len();
            for index in 0..self.escaping_to[target as usize].len() {
                self.attract_tangle(self.escaping_to[target as usize][index] as usize, player);
            }
        }
        self.counted.drain(..).for_each(|vertex| self.free_exits[vertex as usize] = 0);
    }

    /// Counts one more edge of the opponent's `vertex` as leading into the region.
    fn loses_last_exit(&mut self, vertex: Vertex) -> bool {
        if self.free_exits[vertex as usize] == 0 {
            // Every edge into the region is yet to be reported, this one included.
            let targets = self.arena.successors.of(vertex);
            let open = targets
                .iter()
                .filter(|&&next| self.is(next, Place::Free) | self.is(next, Place::Inside));
            self.free_exits[vertex as usize] = open.count() as u32;
            self.counted.push(vertex);
            self.work += targets.len();
        }
        self.free_exits[vertex as usize] -= 1;
        self.free_exits[vertex as usize] == 0
    }

    fn attract_tangle(&mut self, index: usize, player: Player) {
        let (tangle, mut looked_at) = (&self.tangles[index], 1);
        let mut place = |vertex: Vertex| {
            looked_at += 1;
            self.places[vertex as usize]
        };
        let is_caught = tangle.player == player
            && tangle.escapes.iter().all(|&escape| place(escape) != Place::Free)
            && tangle
                .members
                .iter()
                .all(|&(member, _)| matches!(place(member), Place::Free | Place::Inside));
        self.work += looked_at;
        for position in 0..if is_caught { tangle.members.len() } else { 0 } {
            let (member, target) = self.tangles[index].members[position];
            self.join(member, target);
        }
    }

    /// Gives the heads their moves, and marks and counts the vertices from which the play can leave
    /// the region downwards. It can do so only by way of a head.
    fn mark_leaks(&mut self, head_count: usize, player: Player) -> usize {
        let mut leaking = Vec::new();
        for &head in &self.members[..head_count] {
            let mut targets = self.arena.successors.of(head).iter().copied();
            let leaks = if self.arena.owner(head) == player {
                let inside = targets.find(|&next| self.places[next as usize] == Place::Inside);
                self.moves[head as usize] = inside.unwrap_or(NOWHERE);
                inside.is_none()
            } else {
                targets.any(|next| self.places[next as usize] == Place::Free)
            };
            leaking.extend(leaks.then_some(head));
        }
        // Every cycle that is new passes through a head.
        if leaking.len() == head_count {
            return self.members.len();
        }
        leaking.iter().for_each(|&head| self.places[head as usize] = Place::Leaking);
        let mut next = 0;
        while let Some(&target) = leaking.get(next) {
            next += 1;
            for &source in self.predecessors.of(target) {
                let can_go =
                    self.arena.owner(source) != player || self.moves[source as usize] == target;
                if can_go && self.places[source as usize] == Place::Inside {
                    self.places[source as usize] = Place::Leaking;
                    leaking.push(source);
                }
            }
        }
        leaking.len()
    }

    /// The bottom components of the closed part of the region, under the player's moves, are
    /// tangles.
    fn learn(&mut self, player: Player, won: &mut Vec<(Vertex, Player)>) {
        let Self { arena, places, moves, .. } = self;
        let closed: Vec<Vertex> =
            self.members.iter().copied().filter(|&v| places[v as usize] == Place::Inside).collect();
        let can_go =
            |from: Vertex, to: Vertex| arena.owner(from) != player || moves[from as usize] == to;
        self.components.each(&arena.successors, &closed, can_go, |component| {
            // A component comes after those that it reaches, which are marked as leaking by then.
            let edges = component.iter().flat_map(|&from| {
                arena.successors.of(from).iter().filter(move |&&to| can_go(from, to))
            });
            if !edges.clone().any(|&to| places[to as usize] == Place::Leaking) {
                let mut escapes: Vec<Vertex> =
                    edges.copied().filter(|&to| places[to as usize] == Place::Above).collect();
                escapes.sort_unstable();
                escapes.dedup();
                if escapes.is_empty() {
                    won.extend(component.iter().map(|&vertex| (vertex, player)));
                } else {
                    escapes.iter().for_each(|&to| {
                        self.escaping_to[to as usize].push(self.tangles.len() as u32)
                    });
                    let members =
                        component.iter().map(|&vertex| (vertex, moves[vertex as usize])).collect();
                    self.tangles.push(Tangle { player, members, escapes });
                }
            }
            component.iter().for_each(|&vertex| places[vertex as usize] = Place::Leaking);
        });
        self.work += 4 * closed.len();
    }
}
