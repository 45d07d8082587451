//! The regions of a pass: attractors that take in tangles, and that can be undone.

use mpg_core::{Meter, Player, Stopped};

use crate::graph::{Adjacency, Arena, NOWHERE, Vertex};

/// Where a vertex stands in the current pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    /// In no region yet.
    Free,
    /// In the current region.
    Inside,
    /// In the current region, but known to be in no new tangle.
    Leaking,
    /// In the current region, and reached from a head that does not leak.
    Reached,
    /// In an earlier region.
    Above,
    /// Out of the game for good.
    Won(Player),
}

/// What the attractor reads of a vertex, side by side.
#[derive(Clone, Copy)]
struct Cell {
    /// How many of its edges do not lead into the regions or the winnings of its owner's opponent.
    /// A self-loop counts only if the owner wins by it.
    exits: u32,
    owner: Player,
    place: Place,
}

struct Tangle {
    player: Player,
    /// How many of its escapes lie outside the regions and the winnings of its player.
    exits: u32,
    /// One of its vertices, to look at without fetching the others.
    sample: Vertex,
    /// Each vertex with its move.
    members: Box<[(Vertex, Vertex)]>,
}

/// Between attractors, no free vertex has an edge into a region or the winnings of its owner, and
/// each has an edge to another free vertex. So the free vertices form a game.
pub(super) struct Regions<'a> {
    pub(super) arena: &'a Arena<'a>,
    pub(super) predecessors: Adjacency,
    /// For each vertex that its owner has attracted or won, the target of the move.
    pub(super) moves: Vec<Vertex>,
    pub(super) undecided: usize,
    /// Visits to edges and vertices so far.
    pub(super) work: u64,
    pub(super) tangle_bytes: usize,
    /// How much of the work the meter has been told.
    reported: u64,
    meter: Meter<'a>,
    cells: Vec<Cell>,
    tangles: Vec<Tangle>,
    /// For each vertex, the tangles that have an escape to it. Empty until there is a tangle.
    escaping_to: Vec<Vec<u32>>,
    /// The vertices of all regions, in the order of joining, and where the current region starts.
    members: Vec<Vertex>,
    current: usize,
    /// The vertices and the tangles that have lost an exit in this pass, once for each.
    narrowed: Vec<Vertex>,
    narrowed_tangles: Vec<u32>,
}

impl<'a> Regions<'a> {
    pub(super) fn new(arena: &'a Arena<'a>, meter: Meter<'a>) -> Self {
        let cell = |vertex| Cell {
            exits: arena.successors.of(vertex).iter().filter(|&&to| to != vertex).count() as u32,
            owner: arena.owner(vertex),
            place: Place::Free,
        };
        Self {
            arena,
            predecessors: arena.successors.reversed(),
            moves: vec![NOWHERE; arena.vertex_count()],
            undecided: arena.vertex_count(),
            work: 0,
            tangle_bytes: 0,
            reported: 0,
            meter,
            cells: arena.vertices().map(cell).collect(),
            tangles: Vec::new(),
            escaping_to: Vec::new(),
            members: Vec::with_capacity(arena.vertex_count()),
            current: 0,
            narrowed: Vec::new(),
            narrowed_tangles: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn place(&self, vertex: Vertex) -> Place {
        self.cells[vertex as usize].place
    }

    /// Lets the owner of `vertex` take its self-loop, so that the opponent never attracts it.
    pub(super) fn stay_at(&mut self, vertex: Vertex) {
        self.moves[vertex as usize] = vertex;
        self.cells[vertex as usize].exits += 1;
    }

    /// Tells apart a vertex of the current region, once that is complete.
    pub(super) fn mark(&mut self, vertex: Vertex, mark: Place) {
        debug_assert!(matches!(mark, Place::Leaking | Place::Reached));
        self.cells[vertex as usize].place = mark;
    }

    /// The vertices of the current region, in the order in which they joined.
    pub(super) fn current(&self) -> &[Vertex] {
        &self.members[self.current..]
    }

    /// Adds the free `seeds` to the current region, with their attractor for `player`. Their own
    /// moves stay as they are.
    #[inline]
    pub(super) fn attract(&mut self, player: Player, seeds: &[Vertex]) -> Result<(), Stopped> {
        let mut next = self.members.len();
        for &seed in seeds {
            debug_assert_eq!(self.place(seed), Place::Free);
            self.cells[seed as usize].place = Place::Inside;
            self.members.push(seed);
        }
        while let Some(&target) = self.members.get(next) {
            next += 1;
            self.attract_vertices(player, target);
            for index in 0..self.escaping_to.get(target as usize).map_or(0, Vec::len) {
                self.narrow_tangle(player, self.escaping_to[target as usize][index]);
            }
            self.meter.tick((self.work - self.reported) as usize)?;
            self.reported = self.work;
        }
        Ok(())
    }

    #[inline(always)]
    fn attract_vertices(&mut self, player: Player, target: Vertex) {
        let sources = self.predecessors.of(target);
        self.work += 1 + sources.len() as u64;
        for &source in sources {
            let cell = &mut self.cells[source as usize];
            if cell.place != Place::Free {
                continue;
            }
            if cell.owner != player && cell.exits > 1 {
                cell.exits -= 1;
                self.narrowed.push(source);
            } else {
                cell.place = Place::Inside;
                self.moves[source as usize] = target;
                self.members.push(source);
            }
        }
    }

    /// Takes note that an escape of a tangle has joined a region of `player`.
    #[inline(always)]
    fn narrow_tangle(&mut self, player: Player, index: u32) {
        let tangle = &mut self.tangles[index as usize];
        self.work += 1;
        // A tangle that is no longer whole cannot be learned again in this pass, so it may be
        // passed over. Where tangles nest, that saves looking through each of them.
        if tangle.player != player || self.cells[tangle.sample as usize].place != Place::Free {
            return;
        }
        tangle.exits -= 1;
        self.narrowed_tangles.push(index);
        if tangle.exits == 0 {
            self.attract_tangle(index);
        }
    }

    /// The opponent can leave this tangle only for the player's regions, and loses by staying. So
    /// its free vertices join, unless the player's own moves lead out of them and the region.
    fn attract_tangle(&mut self, index: u32) {
        let Self { cells, moves, members, .. } = self;
        let tangle = &self.tangles[index as usize];
        self.work += tangle.members.len() as u64;
        let holds = |&(member, target): &(Vertex, Vertex)| {
            let cell = cells[member as usize];
            cell.place != Place::Free
                || cell.owner != tangle.player
                || matches!(cells[target as usize].place, Place::Free | Place::Inside)
        };
        if !tangle.members.iter().all(holds) {
            return;
        }
        for &(member, target) in &tangle.members {
            if cells[member as usize].place == Place::Free {
                cells[member as usize].place = Place::Inside;
                moves[member as usize] = target;
                members.push(member);
            }
        }
    }

    /// Keeps a tangle of the current region, with the present moves. Its distinct `escapes` lie
    /// above, so it plays no part before the next pass.
    pub(super) fn add_tangle(&mut self, player: Player, vertices: &[Vertex], escapes: &[Vertex]) {
        self.escaping_to.resize_with(self.cells.len(), Vec::new);
        for &escape in escapes {
            self.escaping_to[escape as usize].push(self.tangles.len() as u32);
        }
        let members: Box<[_]> = vertices.iter().map(|&v| (v, self.moves[v as usize])).collect();
        self.tangle_bytes += size_of::<Tangle>() + size_of_val(&*members) + size_of_val(escapes);
        let exits = escapes.len() as u32;
        self.tangles.push(Tangle { player, exits, sample: vertices[0], members });
    }

    /// Ends the current region, and starts an empty one below it.
    pub(super) fn finish_current(&mut self) {
        self.set_places(self.current, Place::Above);
        self.current = self.members.len();
    }

    /// Undoes all regions.
    pub(super) fn clear(&mut self) {
        self.set_places(0, Place::Free);
        self.members.clear();
        self.current = 0;
        self.narrowed.drain(..).for_each(|vertex| self.cells[vertex as usize].exits += 1);
        self.narrowed_tangles.drain(..).for_each(|index| self.tangles[index as usize].exits += 1);
    }

    /// Gives `player` the vertices of `won` and their attractor for good. There must be no region.
    pub(super) fn decide(&mut self, player: Player, won: &[Vertex]) -> Result<(), Stopped> {
        self.attract(player, won)?;
        self.decide_current(player);
        Ok(())
    }

    /// Gives `player` the current region for good. It must be the only one.
    pub(super) fn decide_current(&mut self, player: Player) {
        debug_assert_eq!(self.current, 0);
        self.set_places(0, Place::Won(player));
        self.undecided -= self.members.len();
        self.members.clear();
        self.narrowed.clear();
        self.narrowed_tangles.clear();
    }

    fn set_places(&mut self, first: usize, place: Place) {
        self.members[first..].iter().for_each(|&member| self.cells[member as usize].place = place);
    }
}
