//! A run with its levels, in a summary and in JSON.

use std::io::{self, Write};

use mpg_core::{EdgeIndex, NodeIndex};
use mpg_goals::{Answer, Claim, Ending, Run};

use super::page::Page;
use crate::text::escape::{json, printable};

/// A summary counts the turns of a self-loop, and does not list them, from so many on.
const FOLDED: usize = 10;

impl<A> Page<'_, A> {
    pub(super) fn run_lines(&self, run: &Run, answer: &Answer) -> Vec<String> {
        let stop =
            |at: usize| format!("{} ({})", self.id(run.stops()[at]), self.brief(&run.levels()[at]));
        let route = |first: usize, edges: &[EdgeIndex]| {
            let (mut text, mut at) = (stop(first), first);
            for repeats in edges.chunk_by(|a, b| a == b).map(<[_]>::len) {
                at += repeats;
                match repeats {
                    ..FOLDED => {
                        (at + 1 - repeats..=at).for_each(|at| text += &format!(" -> {}", stop(at)))
                    }
                    _ => text += &format!(" -> {repeats} times round -> {}", stop(at)),
                }
            }
            text
        };
        let (entry, last) = (run.path().len(), run.stops().len() - 1);
        let gauge =
            if matches!(answer.claim, Claim::Credits { .. }) { "level" } else { "total weight" };
        let mut lines =
            vec![format!("path, with the {gauge} in brackets: {}", route(0, run.path()))];
        lines.extend((entry < last).then(|| format!("cycle: {}", route(entry, run.cycle()))));
        let sets = self.input.model().goal().sets();
        lines.push(match run.ending() {
            Ending::Flat => "the battery goes flat".into(),
            Ending::Stuck(player) => {
                format!("{player} has no move at {}", self.id(run.stops()[last]))
            }
            Ending::Drains(loss) => {
                format!("each lap costs {}, so the battery goes flat in the end", self.brief(loss))
            }
            Ending::OddPriority(top) => {
                format!("the cycle starves the goal: its highest priority is {}", top.0)
            }
            Ending::Starves(set) => {
                format!(
                    "the cycle starves the goal: it never visits {}",
                    printable(sets.get(*set).map_or("", |set| set.name()))
                )
            }
            Ending::Repeats(mean) => {
                format!("the cycle repeats for ever, with mean {}", self.brief(mean))
            }
            _ => "the play goes on".into(),
        });
        lines
    }

    /// Writes the member `play`. Its `path` and its `cycle` list the vertices that are left, and
    /// the last if there is no cycle.
    pub(super) fn run_json(&self, out: &mut impl Write, run: &Run) -> io::Result<()> {
        let ids = |stops: &[NodeIndex]| list(stops.iter().map(|&stop| json(&self.game.id(stop))));
        let (entry, stops) = (run.path().len(), run.stops());
        let (path, cycle) = if run.cycle().is_empty() {
            (stops, &[][..])
        } else {
            stops[..stops.len() - 1].split_at(entry)
        };
        let edges = list(run.path().iter().chain(run.cycle()).map(|edge| edge.index().to_string()));
        let levels = list(run.levels().iter().map(|level| format!("\"{level}\"")));
        write!(out, ",\"play\":{{\"path\":{},\"cycle\":{}", ids(path), ids(cycle))?;
        write!(
            out,
            ",\"edges\":{edges},\"levels\":{levels},\"ending\":\"{}\"}}",
            run.ending().name()
        )
    }
}

pub(super) fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}
