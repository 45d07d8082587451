//! Comparing labels by walking down their BDDs together. That makes no new one, which is most of
//! the cost of an operation on small labels.

use biodivine_lib_bdd::{Bdd, BddPointer, BddVariable};
use fxhash::FxHashSet;
use mpg_core::{Control, Stage, Stopped};

use super::Label;

/// A glance remembers nothing, so it gives up after so many pairs of nodes.
const GLANCE: u32 = 128;

/// About what a list of nodes takes in itself, and for each node.
const LIST_BYTES: [u64; 2] = [64, 8];

/// How one label lies to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Within,
    Apart,
}

/// The relation of `left` to `right`, if there is one and a short walk shows it.
pub(super) fn at_a_glance(left: &Label, right: &Label) -> Option<Relation> {
    let (left, right) = (&left.0.bdd, &right.0.bdd);
    let mut glance = Glance { left, right, steps: GLANCE, seen: None };
    glance.walk(left.root_pointer(), right.root_pointer())?;
    glance.seen.or(Some(Relation::Apart))
}

struct Glance<'a> {
    left: &'a Bdd,
    right: &'a Bdd,
    steps: u32,
    /// What holds of the valuations so far.
    seen: Option<Relation>,
}

impl Glance<'_> {
    fn walk(&mut self, left: BddPointer, right: BddPointer) -> Option<()> {
        let relation = match (left.as_bool(), right.as_bool()) {
            (Some(false), _) => return Some(()),
            (_, Some(true)) => Relation::Within,
            (_, Some(false)) => Relation::Apart,
            (Some(true), None) => return None,
            (None, None) => {
                self.steps = self.steps.checked_sub(1)?;
                let top = self.left.var_of(left).min(self.right.var_of(right));
                let [left, right] =
                    [children(self.left, left, top), children(self.right, right, top)];
                return self.walk(left[0], right[0]).and_then(|()| self.walk(left[1], right[1]));
            }
        };
        (*self.seen.get_or_insert(relation) == relation).then_some(())
    }
}

/// Where `node` leads if `variable` is false, and if it is true.
#[inline]
fn children(bdd: &Bdd, node: BddPointer, variable: BddVariable) -> [BddPointer; 2] {
    if bdd.var_of(node) == variable {
        [bdd.low_link_of(node), bdd.high_link_of(node)]
    } else {
        [node; 2]
    }
}

/// Whether no valuation is in two of `labels`, none of which is empty.
///
/// It follows all of them down at once, until each is alone. Once it has visited more nodes
/// than there are, it remembers their lists, and follows none twice.
pub(crate) fn are_disjoint<'a>(
    labels: impl Iterator<Item = &'a Label>,
    control: &Control,
) -> Result<bool, Stopped> {
    let all = Vec::from_iter(labels.map(|label| &label.0.bdd));
    let size: u64 = all.iter().map(|bdd| bdd.size() as u64).sum();
    // The pending lists, one after another, and where each starts.
    let mut nodes = Vec::from_iter((0_u32..).zip(&all).map(|(own, bdd)| (own, bdd.root_pointer())));
    let (mut starts, mut list) = (vec![0], Vec::new());
    let (mut seen, mut bytes, mut meter) = (FxHashSet::default(), 0, control.meter(Stage::Solving));
    while let Some(start) = starts.pop() {
        list.clear();
        list.extend(nodes.drain(start..));
        let variables = list.iter().map(|&(own, node)| all[own as usize].var_of(node));
        let Some(top) = variables.min().filter(|_| list.len() > 1) else { continue };
        // Every node but the leaf `false` has some valuation, and so meets the leaf `true`.
        if list.iter().any(|(_, node)| node.is_one()) {
            return Ok(false);
        }
        meter.tick(list.len())?;
        if meter.total() > size {
            if !seen.insert(list.clone()) {
                continue;
            }
            bytes += LIST_BYTES[0] + LIST_BYTES[1] * list.len() as u64;
            control.afford_blowup("comparing the labels", bytes)?;
        }
        for side in 0..2 {
            starts.push(nodes.len());
            let next =
                list.iter().map(|&(own, node)| (own, children(all[own as usize], node, top)[side]));
            nodes.extend(next.filter(|(_, node)| !node.is_zero()));
        }
    }
    Ok(true)
}
