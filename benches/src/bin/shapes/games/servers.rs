//! The k-server problem as a game on work functions.

use std::str::FromStr;

use mpg_benches::Fallible;
use mpg_core::Player;

use super::{Position, reachable};

#[derive(Clone, Copy)]
pub(super) enum Metric {
    Paging,
    Line,
    Circle,
}

impl FromStr for Metric {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "paging" => Ok(Self::Paging),
            "line" => Ok(Self::Line),
            "circle" => Ok(Self::Circle),
            _ => Err(format!("there is no metric called {name}")),
        }
    }
}

/// The points that have a server, as bits.
type Placing = u16;

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// For each placing, by how much ending there costs more with hindsight than ending anywhere.
    offsets: Vec<i8>,
    /// Eve's, as an index of `offsets`.
    placing: usize,
    request: Option<u8>,
}

struct Space {
    metric: Metric,
    points: u8,
    /// In order.
    placings: Vec<Placing>,
}

/// Adam names a point, and pays `servers` times what that adds to the best cost with hindsight.
/// Eve pays for bringing a server there. So she wins if she can be `servers`-competitive.
pub(super) fn game(metric: Metric, servers: u32, points: u8) -> Fallible<Vec<Position>> {
    let placings = (0..1 << points).filter(|set: &Placing| set.count_ones() == servers).collect();
    let space = Space { metric, points, placings };
    let start = State { offsets: space.distances_from_first(), placing: 0, request: None };
    let owner = |state: &State| if state.request.is_some() { Player::Eve } else { Player::Adam };
    reachable(start, owner, |state| {
        let Some(point) = state.request else {
            let ask = |point| {
                let (offsets, rise) = space.after(&state.offsets, point);
                let next = State { offsets, placing: state.placing, request: Some(point) };
                (next, i64::from(servers) * i64::from(rise))
            };
            return (0..points).map(ask).collect();
        };
        let serve = |(placing, cost): (usize, i8)| {
            (State { offsets: state.offsets.clone(), placing, request: None }, -i64::from(cost))
        };
        space.ways(state.placing, point).map(serve).collect()
    })
}

impl Space {
    fn distance(&self, a: u8, b: u8) -> i8 {
        let gap = a.abs_diff(b);
        (match self.metric {
            Metric::Paging => gap.min(1),
            Metric::Line => gap,
            Metric::Circle => gap.min(self.points - gap),
        }) as i8
    }

    /// The placings that cover `point` and are at most one move from `placing`, with their costs.
    fn ways(&self, placing: usize, point: u8) -> impl Iterator<Item = (usize, i8)> {
        let set = self.placings[placing];
        let movers = (0..self.points).filter(move |from| set >> from & 1 == 1);
        movers.filter_map(move |from| {
            let moved = self.placings.binary_search(&(set & !(1 << from) | 1 << point)).ok()?;
            Some((moved, self.distance(from, point)))
        })
    }

    /// The least cost of ending in `placing` after serving `point`.
    fn work(&self, offsets: &[i8], placing: usize, point: u8) -> i8 {
        let costs = self.ways(placing, point).map(|(via, cost)| offsets[via].saturating_add(cost));
        costs.fold(i8::MAX, i8::min)
    }

    /// The offsets after a request, and the rise in the best cost.
    fn after(&self, offsets: &[i8], point: u8) -> (Vec<i8>, i8) {
        let work = Vec::from_iter((0..offsets.len()).map(|end| self.work(offsets, end, point)));
        let rise = work.iter().copied().fold(i8::MAX, i8::min);
        (work.into_iter().map(|cost| cost - rise).collect(), rise)
    }

    fn distances_from_first(&self) -> Vec<i8> {
        let mut distances = vec![i8::MAX; self.placings.len()];
        distances[0] = 0;
        // Some shortest way moves each server at most once.
        for _ in 0..self.placings[0].count_ones() {
            for end in 0..distances.len() {
                let ways = (0..self.points).map(|point| self.work(&distances, end, point));
                distances[end] = ways.fold(distances[end], i8::min);
            }
        }
        distances
    }
}
