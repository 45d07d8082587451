//! From a finished sketch to its game.

use mpg_core::{Control, GameBuilder, Int, NodeIndex, ParityGame, Player, Priority};

use super::batch::Batch;
use super::digits;
use super::ids::List;
use super::pool::Pool;
use super::times::Timetable;
use crate::Model;
use crate::error::Flaw;

/// A whole file, found faultless, by columns. Vertices are still the sketch's positions.
pub(crate) struct Draft {
    /// The vertices, in the order that the game has them in.
    pub(super) order: Vec<u32>,
    pub(super) ids: List,
    pub(super) owners: Vec<Player>,
    /// For each vertex, an index into `name_texts`.
    pub(super) names: Pool,
    pub(super) name_texts: List,
    pub(super) priorities: Option<Vec<Priority>>,
    pub(super) initial: Option<u32>,
    pub(super) batches: Vec<Batch>,
    pub(super) denominator: Int,
    pub(super) times: Timetable,
}

impl Draft {
    pub(super) fn has_edges(&self) -> bool {
        self.batches.iter().any(|batch| !batch.ends.is_empty())
    }

    pub(super) fn build(self, control: &Control) -> Result<Model, Flaw> {
        let edge_count = self.batches.iter().map(|batch| batch.ends.len()).sum();
        let mut game = GameBuilder::with_capacity(self.order.len(), edge_count);
        let mut indices = vec![0; self.order.len()];
        let mut bearers = vec![None; self.name_texts.len()];
        for &vertex in &self.order {
            let vertex = vertex as usize;
            let index = game.vertex(self.owners[vertex]);
            indices[vertex] = index.index() as u32;
            if !is_default_id(self.ids.get(vertex), index) {
                game.set_id(index, self.ids.get(vertex));
            }
            if let Some(name) = self.names.index(vertex as u32) {
                match *bearers[name].get_or_insert(index) {
                    namesake if namesake != index => game.share_name(index, namesake),
                    _ => game.set_name(index, self.name_texts.get(name)),
                }
            }
        }
        if let Some(initial) = self.initial {
            game.set_initial(indices[initial as usize].into());
        }
        let keeps_order = self.order.is_sorted();
        for Batch { mut ends, weights, .. } in self.batches {
            control.check()?;
            if !keeps_order {
                ends.as_flattened_mut().iter_mut().for_each(|end| *end = indices[*end as usize]);
            }
            let edges =
                ends.into_iter().zip(weights.numerators.iter().chain(std::iter::repeat(Int::ZERO)));
            game.edges(
                edges.map(|([source, target], weight)| (source.into(), target.into(), weight)),
            );
        }
        game.set_denominator(self.denominator);
        self.times.apply(&mut game);
        Ok(match self.priorities {
            Some(priorities) => {
                let in_order = self.order.iter().map(|&vertex| priorities[vertex as usize]);
                Model::Parity(ParityGame::new(game.build()?, in_order.collect())?)
            }
            None => Model::MeanPayoff(game.build()?),
        })
    }
}

/// Whether `id` spells `index`, so that the game need not store it.
fn is_default_id(id: &str, index: NodeIndex) -> bool {
    let length = index.index().checked_ilog10().unwrap_or(0) as usize + 1;
    id.len() == length && digits::run(id.as_bytes(), 0) == (index.index() as u64, length)
}
