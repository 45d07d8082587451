//! Universal sets with the fewest states: the paper's open question, for small classes.
//!
//! A set is universal if it takes in the linear graph on every set of distances. For each size, an
//! exhaustive search places those graphs one by one, always the one with the fewest places left.
//! [`rigid`] does it with numbers where the graphs can only be shifted, and [`elastic`] with
//! bounds on differences for all other weights.

mod elastic;
mod rigid;
mod zone;

use std::collections::BTreeSet;

use mpg_core::{Control, Int, Meter, Stage, Stopped};

use crate::linear_graph::saturating;
use crate::universality::{extensions, tightest_graph};
use crate::{Construction, GraphClass, IntegerSet, LinearGraph, bounds, homomorphism};
use elastic::Elastic;
use rigid::Rigid;

/// The most integers that are listed, in a first set or in all sets of distances of one size. No
/// search would end beyond it.
const MAX_LISTED: usize = 1 << 20;
/// The work allowed for each try at a smaller set, before the proof starts.
const TRIAL_WORK: u64 = 1 << 24;

/// What [`least`] knew when it had to stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}: the least size is {}", self.sizes())]
#[non_exhaustive]
pub struct Unfinished {
    /// Why it stopped.
    pub reason: Stopped,
    /// The smallest universal set so far, unless there was no time or room to list one.
    pub best: Option<IntegerSet>,
    /// No universal graph has fewer states.
    pub lower_bound: Int,
}

impl Unfinished {
    fn sizes(&self) -> String {
        match &self.best {
            Some(best) => format!("at least {} and at most {}", self.lower_bound, best.size()),
            None => format!("at least {}", self.lower_bound),
        }
    }
}

/// A universal set for `class` that starts at 0, and has no more states than any universal graph.
///
/// All smaller sizes are ruled out by exhaustive search, in exponential time: about a dozen states
/// are within reach. If `control` ends the run, or the class is too large to list, the error has
/// the best set and the lower bound so far.
///
/// ```
/// use mpg_core::{Control, Int};
/// use mpg_universal::{GraphClass, LinearGraph, Weights, least};
///
/// // 0 1 . . 4 . 6   has every difference up to 6, and three marks have only three differences.
/// let ruler = least(&GraphClass::new(2, Weights::range(-6, 6)), &Control::default())?;
/// assert_eq!(ruler.size(), Int::from(4));
/// # Ok::<(), mpg_universal::Unfinished>(())
/// ```
pub fn least(class: &GraphClass, control: &Control) -> Result<IntegerSet, Unfinished> {
    let mut lower_bound = known_lower_bound(class);
    let mut best = match first_set(class, control) {
        Ok(set) => set,
        Err(reason) => return Err(Unfinished { reason, best: None, lower_bound }),
    };
    match narrow(class, &mut lower_bound, &mut best, control) {
        Ok(()) => Ok(best),
        Err(reason) => Err(Unfinished { reason, best: Some(best), lower_bound }),
    }
}

/// The paper's bound where it applies, which is to whole ranges around 0.
fn known_lower_bound(class: &GraphClass) -> Int {
    let is_whole = class.weights().count() == class.weights().largest() * 2 + 1;
    is_whole.then(|| bounds::lower_by_largest_weight(class)).flatten().unwrap_or(Int::ONE)
}

fn first_set(class: &GraphClass, control: &Control) -> Result<IntegerSet, Stopped> {
    let graph = Construction::Smallest.build(class, control)?;
    afford_list(saturating(&graph.size()), class, control)?;
    let lowest = graph.state(&Int::ZERO);
    Ok(graph.iter().map(|state| state - &lowest).collect())
}

fn afford_list(integers: usize, class: &GraphClass, control: &Control) -> Result<(), Stopped> {
    if integers > MAX_LISTED {
        return Err(Stopped::Unsuited("the class is too large to search".into()));
    }
    control.afford_blowup(TASK, Int::from(integers) * bytes_each(class))
}

const TASK: &str = "the search for a least set";

fn bytes_each(class: &GraphClass) -> Int {
    Int::from(32 + class.weights().largest().bits() / 8)
}

/// Brings the two bounds together: the upper one while that is easy, and then the lower one.
fn narrow(
    class: &GraphClass,
    lower_bound: &mut Int,
    best: &mut IntegerSet,
    control: &Control,
) -> Result<(), Stopped> {
    if *lower_bound == best.size() {
        return Ok(());
    }
    let sets = distance_sets(class, control)?;
    if let Err(Halt::Stopped(reason)) =
        thin(best, class, &sets, &mut Effort::new(control, TRIAL_WORK / 4))
    {
        return Err(reason);
    }
    let most = saturating(&best.size());
    let search: Box<dyn Search> = match Rigid::new(class, &sets, most) {
        Some(rigid) => Box::new(rigid),
        None => Box::new(Elastic::new(class, &sets, most, control)?),
    };
    while *lower_bound < best.size() {
        let size = saturating(&best.size()) - 1;
        match search.find(size, &mut Effort::new(control, TRIAL_WORK)) {
            Ok(Some(smaller)) => *best = smaller,
            Ok(None) => *lower_bound = best.size(),
            Err(Halt::Spent) => break,
            Err(Halt::Stopped(reason)) => return Err(reason),
        }
    }
    while *lower_bound < best.size() {
        match search.find(saturating(lower_bound), &mut Effort::new(control, u64::MAX)) {
            Ok(Some(least)) => *best = least,
            Ok(None) => *lower_bound += &Int::ONE,
            Err(Halt::Spent) => return Err(Stopped::Deadline),
            Err(Halt::Stopped(reason)) => return Err(reason),
        }
    }
    Ok(())
}

/// Drops from the universal `set`, highest first, each state that it can do without.
fn thin(
    set: &mut IntegerSet,
    class: &GraphClass,
    distance_sets: &[Vec<Int>],
    effort: &mut Effort<'_>,
) -> Result<(), Halt> {
    'states: for rank in (0..saturating(&set.size())).rev() {
        effort.spend(saturating(&set.size()))?;
        let (dropped, lowest) = (set.state(&rank.into()), set.iter().nth(usize::from(rank == 0)));
        let Some(lowest) = lowest else { break };
        let rest = set.iter().filter(|state| *state != dropped);
        let rest: IntegerSet = rest.map(|state| state - &lowest).collect();
        for points in distance_sets {
            effort.spend(points.len().pow(2) * saturating(&rest.size()).isqrt())?;
            if homomorphism(&tightest_graph(points, class.weights()), &rest).is_err() {
                continue 'states;
            }
        }
        *set = rest;
    }
    Ok(())
}

/// The largest sets of distances in the class, ascending from 0. Every smaller one is part of one.
fn distance_sets(class: &GraphClass, control: &Control) -> Result<Vec<Vec<Int>>, Stopped> {
    let mut meter = control.meter(Stage::Solving);
    let mut sets = BTreeSet::from([vec![Int::ZERO]]);
    for size in 2..=class.vertices() {
        let mut larger = BTreeSet::new();
        for points in sets.iter().flat_map(|points| extensions(points, class.weights())) {
            meter.tick(size)?;
            larger.insert(points);
            afford_list(larger.len() * size, class, control)?;
        }
        if larger.is_empty() {
            break;
        }
        sets = larger;
    }
    Ok(sets.into_iter().collect())
}

/// An exhaustive search among the sets of integers.
trait Search {
    /// A universal set from 0 with at most `size` states, or `None` if there is none.
    fn find(&self, size: usize, effort: &mut Effort<'_>) -> Result<Option<IntegerSet>, Halt>;
}

/// Why a search ended undecided.
#[derive(Debug)]
enum Halt {
    /// Its allowance of work is used up.
    Spent,
    Stopped(Stopped),
}

/// The work that one search may still do.
struct Effort<'a> {
    control: &'a Control,
    meter: Meter<'a>,
    left: u64,
}

impl<'a> Effort<'a> {
    fn new(control: &'a Control, allowance: u64) -> Self {
        Self { control, meter: control.meter(Stage::Solving), left: allowance }
    }

    #[inline]
    fn spend(&mut self, work: usize) -> Result<(), Halt> {
        self.left = self.left.checked_sub(work as u64).ok_or(Halt::Spent)?;
        self.meter.tick(work).map_err(Halt::Stopped)
    }

    fn afford(&self, bytes: impl Into<Int>) -> Result<(), Halt> {
        self.control.afford_blowup(TASK, bytes).map_err(Halt::Stopped)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Weights;

    #[test]
    fn the_two_searches_agree_on_symmetric_weights() {
        let control = Control::default();
        let lists: [&[i64]; 5] = [&[1, 2, 3], &[2, 6], &[1, 5], &[3, 4], &[1, 4, 9, 11, 16]];
        for (vertices, list) in (2..=3).flat_map(|n| lists.map(|list| (n, list))) {
            let weights: Weights = list.iter().flat_map(|&weight| [weight, -weight]).collect();
            let class = GraphClass::new(vertices, weights);
            let sets = distance_sets(&class, &control).unwrap();
            let rigid = Rigid::new(&class, &sets, 6).unwrap();
            let elastic = Elastic::new(&class, &sets, 6, &control).unwrap();
            for size in 1..=6 {
                let [a, b] = [&rigid as &dyn Search, &elastic].map(|search| {
                    search.find(size, &mut Effort::new(&control, u64::MAX)).unwrap().is_some()
                });
                assert_eq!(a, b, "{size} states for {class:?}");
            }
        }
    }
}
