//! What a run starts from, and leaves behind for the next.

use mpg_core::Int;

use crate::graph::{Arena, Vertex};
use crate::machine::{Conversion, FloatUnit, GRAIN, Number, threads};
use crate::tuning::Tuning;

/// A potential and a policy, by the vertices of an arena. Any potential and any policy are valid, so a start
/// can cost or save time, but it cannot change an answer. It stays valid when the weights or the level change.
#[derive(Clone)]
pub(crate) struct Start {
    /// In floats, which serve every level and every width of number. Empty for zero everywhere.
    pub(crate) potential: Vec<f64>,
    pub(crate) unit: FloatUnit,
    /// A successor for each vertex, or empty.
    pub(crate) policy: Vec<Vertex>,
}

impl Start {
    /// The potential zero, and no policy.
    pub(crate) fn cold(arena: &Arena<'_>, tuning: &Tuning) -> Self {
        let unit = FloatUnit::for_bits(arena.weight_bits() - arena.penalty_bits(tuning));
        Self { potential: Vec::new(), unit, policy: Vec::new() }
    }

    /// The start for the part on `members`, in that order. The policy must stay among them, and `position`
    /// gives their new numbers.
    pub(crate) fn part(&self, members: &[Vertex], position: impl Fn(Vertex) -> Vertex) -> Self {
        let potential = members.iter().map_while(|&v| self.potential.get(v as usize).copied());
        let policy = members.iter().map_while(|&v| Some(position(*self.policy.get(v as usize)?)));
        Self { potential: potential.collect(), unit: self.unit, policy: policy.collect() }
    }

    /// The potential in confined integers, for weights that are multiplied by `scale`.
    pub(crate) fn exact_potential<N: Number>(&self, arena: &Arena<'_>, scale: Scale<'_>) -> Vec<N> {
        if self.potential.is_empty() {
            return vec![N::default(); arena.vertex_count()];
        }
        let conversion = self.conversion(scale);
        threads::tabulate(self.potential.len(), 4 * GRAIN, |v| conversion.exact(self.potential[v]))
    }

    /// The inverse.
    pub(crate) fn set_potential<N: Number>(&mut self, potential: Vec<N>, scale: Scale<'_>) {
        let conversion = self.conversion(scale);
        // Collected in place where the sizes allow.
        self.potential = potential.into_iter().map(|exact| conversion.float(exact)).collect();
    }

    fn conversion(&self, (multiple, shift): Scale<'_>) -> Conversion {
        self.unit.conversion(multiple, shift)
    }
}

/// A factor and a power of two by which an engine multiplies the game's integers.
pub(crate) type Scale<'a> = (&'a Int, isize);
