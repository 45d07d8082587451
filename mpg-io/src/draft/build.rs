//! From a settled draft to its game.

use mpg_core::{EdgeIndex, Game, GameBuilder, Int, ParityGame, Player};
use mpg_goals::Goal;

use super::game::Draft;
use super::settings::{DeadEnds, Reader};
use super::settle::Settled;
use crate::model::Model;
use crate::note::{Note, plain};
use crate::text::escape::quoted;
use crate::text::flaw::Flaw;

impl Settled<'_> {
    /// The game. Its notes are added to `notes`.
    pub(crate) fn build(self, notes: &mut Vec<Note>) -> Result<Model, Flaw> {
        let Self { mut draft, time_denominator, specification } = self;
        notes.append(&mut draft.notes.0);
        if let Some(specification) = specification {
            return Ok(Model::Specification(specification));
        }
        let mut game = GameBuilder::with_capacity(draft.roster.len(), draft.edge_count);
        let indices = draft.add_vertices(&mut game);
        let index = |vertex: u32| *indices.get(vertex as usize).unwrap_or(&vertex);
        let default = draft.reader.default_time.clone().unwrap_or(Int::ONE.into());
        let (default, mut first) = (time_denominator.clone().map(|unit| default * unit.into()), 0);
        for mut batch in draft.batches {
            draft.reader.control.check()?;
            if !indices.is_empty() {
                for end in batch.ends.as_flattened_mut() {
                    *end = index(*end);
                }
            }
            // The edges of a parity game weigh nothing.
            batch.weights.numerators.fill_up_to(batch.ends.len(), 0);
            game.edges(batch.edges().map(|([from, to], weight)| (from.into(), to.into(), weight)));
            let edges = first..first + batch.ends.len();
            first = edges.end;
            let Some(default) = &default else { continue };
            for (edge, time) in edges.map(EdgeIndex::new).zip(batch.times.iter()) {
                // Two calls, so that the usual one needs no fraction.
                match time {
                    Some(time) => game.set_time(edge, time),
                    None => game.set_time(edge, default.clone()),
                }
            }
        }
        game.set_denominator(draft.denominator);
        game.set_time_denominator(time_denominator.unwrap_or(Int::ONE));
        if draft.reader.allows_zero_time {
            game.allow_zero_time();
        }
        if let Some(initial) = draft.initial {
            game.set_initial(index(initial).into());
        }
        let game = rule_on_dead_ends(game.build()?, draft.reader, notes)?;
        if !draft.members.is_empty() {
            let sets = draft.members.iter().zip(&draft.reader.sets);
            let sets = sets.map(|(members, name)| members.to_set(name, &game, index)).collect();
            return Ok(Model::WithGoal(game, Goal::Visit(sets)));
        }
        let Some(priorities) = draft.priorities else { return Ok(Model::MeanPayoff(game)) };
        let in_order = draft.roster.order().map(|vertex| priorities[vertex as usize]).collect();
        Ok(match draft.has_weights {
            true => Model::WithGoal(game, Goal::Parity(in_order)),
            false => Model::Parity(ParityGame::new(game, in_order)?),
        })
    }
}

impl Draft<'_> {
    /// Gives the index of each vertex in `game`, or none if those are their positions.
    fn add_vertices(&self, game: &mut GameBuilder) -> Vec<u32> {
        let mut indices = vec![0; if self.roster.keeps_order() { 0 } else { self.roster.len() }];
        let mut bearers = vec![None; self.names.len()];
        for vertex in self.roster.order() {
            let index = game.vertex(self.owners[vertex as usize].unwrap_or(Player::Adam));
            if let Some(slot) = indices.get_mut(vertex as usize) {
                *slot = index.index() as u32;
            }
            if let Some(id) = self.roster.own_id(vertex, index.index()) {
                game.set_id(index, id);
            }
            if let Some((stored, name)) = self.names.index(vertex).zip(self.names.get(vertex)) {
                match *bearers[stored].get_or_insert(index) {
                    namesake if namesake != index => game.share_name(index, namesake),
                    _ => game.set_name(index, &name),
                }
            }
        }
        indices
    }
}

fn rule_on_dead_ends(game: Game, reader: &Reader, notes: &mut Vec<Note>) -> Result<Game, Flaw> {
    let stuck: Vec<_> = game.vertices().filter(|&vertex| game.is_dead_end(vertex)).collect();
    let Some(&first) = stuck.first() else { return Ok(game) };
    let count = format!("{} dead end{}", stuck.len(), if stuck.len() == 1 { "" } else { "s" });
    match reader.dead_ends {
        DeadEnds::Error => {
            let id = quoted(&game.id(first));
            Err(Flaw::of_file(format!("vertex {id} is a dead end (the game has {count})")))
        }
        _ if reader.ignores_owners => Ok(game),
        DeadEnds::OwnerLoses => {
            notes.push(plain(format!("{count}, where the player who cannot move loses")));
            Ok(game)
        }
        DeadEnds::EveLoses => {
            notes.push(plain(format!("{count}, where Eve loses")));
            let mut game = game.into_builder();
            stuck.iter().for_each(|&vertex| game.set_owner(vertex, Player::Eve));
            Ok(game.build()?)
        }
    }
}
