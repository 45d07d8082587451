//! The parts that a decision leaves: the connected pieces of what lies above its level, and of what lies below.

use mpg_core::{Player, Rational, Stopped};

use super::harvest::Harvest;
use super::part::{History, Part};
use crate::engines::decision::Decision;
use crate::graph::{Pieces, Vertex};
use crate::machine::threads;
use crate::run::Run;
use crate::schedule::Schedule;

/// The level of a decision, and the passes that it took.
pub(super) struct Cut {
    pub(super) level: Rational,
    pub(super) passes: u64,
}

impl Part<'_> {
    /// Gives the large pieces, and finishes the small ones into `harvest`. The ties are left out.
    pub(super) fn divide(
        mut self,
        decision: Decision,
        cut: &Cut,
        harvest: &mut Harvest,
        run: Run<'_>,
    ) -> Result<Vec<Self>, Stopped> {
        if decision.winners.iter().all(Option::is_none) {
            return Ok(Vec::new());
        }
        self.start.learn(&self.arena, &decision);
        let (Decision { winners, hides_ties, .. }, tuning) = (decision, run.tuning);
        let count = winners.len();
        let knowledge = |winner: Option<Player>, size| {
            let winner = winner.expect("no piece has ties");
            let mut schedule = self.schedule.clone();
            let is_nearly_all = tuning.sliver * (count - size) <= count;
            if is_nearly_all {
                schedule.note_rounds(cut.passes);
            } else if size < tuning.small {
                schedule = Schedule::new(tuning.split_turn, tuning);
            } else {
                schedule.note_split(tuning);
            }
            let bounds = self.bounds.won(winner, &cut.level, hides_ties == Some(winner), size);
            (
                bounds,
                History {
                    level: cut.level.clone(),
                    winner: Some(winner),
                    dominant: is_nearly_all.then_some(winner),
                },
                schedule,
            )
        };
        if winners.iter().all(|&winner| winner == winners[0]) {
            let (bounds, history, schedule) = knowledge(winners[0], count);
            return Ok(vec![Self { bounds, history, schedule, ..self }]);
        }
        let pieces = Pieces::of(&self.arena.successors, &winners);
        run.control.check()?;
        let piece = |members: &[Vertex]| {
            let side = winners[members[0] as usize];
            let (bounds, history, schedule) = knowledge(side, members.len());
            let arena = self
                .arena
                .part(members, |v| (winners[v as usize] == side).then(|| pieces.position(v)));
            Self {
                arena,
                bounds,
                start: self.start.part(members, |v| pieces.position(v)),
                history,
                schedule,
            }
        };
        if count < tuning.small {
            return Ok(pieces.iter().map(piece).collect());
        }
        // Small pieces are finished as soon as they are made, so that they never pile up.
        let (small, large): (Vec<_>, Vec<_>) =
            pieces.iter().partition(|members| members.len() < tuning.small);
        let finish = |share: &[&[Vertex]]| {
            let mut harvest = Harvest::default();
            let finished = threads::alone(|| {
                share.iter().try_for_each(|members| piece(members).finish(&mut harvest, run))
            });
            finished.map(|()| harvest)
        };
        for more in threads::each(small.chunks(threads::share_of(small.len())), finish) {
            harvest.absorb(more?);
        }
        Ok(threads::each(large.into_iter(), piece))
    }
}
