//! Sets of valuations as BDDs, under run control. No other module uses the BDD library.

mod compare;
mod cubes;
mod logic;
mod watch;

use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use biodivine_lib_bdd::{Bdd, BddPartialValuation, BddVariable, BddVariableSet};
pub(crate) use compare::are_disjoint;
pub(crate) use cubes::Cubes;
pub(crate) use logic::Logic;
use mpg_core::{Control, Stopped};

/// The library numbers its variables in 16 bits, and each of ours takes two.
pub(crate) const MAX_VARIABLES: usize = 32_000;

/// About what a label takes in itself, and for each node.
const LABEL_BYTES: [usize; 2] = [100, 16];

/// A variable with a value.
pub(crate) type Literal = (usize, bool);

/// The library's variable for ours with this `index`. The one before it is for [`Cubes`] alone.
fn variable(index: usize) -> BddVariable {
    BddVariable::from_index(2 * index + 1)
}

fn index(variable: BddVariable) -> usize {
    variable.to_index() / 2
}

/// Some variables, and the memory that their labels take.
#[derive(Clone, Debug)]
pub(crate) struct Space {
    variables: BddVariableSet,
    held: Arc<AtomicUsize>,
    /// The empty label, and the full one.
    constants: [Label; 2],
}

impl Space {
    /// There must be no more than [`MAX_VARIABLES`].
    pub(crate) fn new(variables: usize) -> Self {
        let (variables, held) =
            (BddVariableSet::new_anonymous(2 * variables as u16), Arc::default());
        let constants =
            [variables.mk_false(), variables.mk_true()].map(|bdd| Label::new(bdd, &held));
        Self { variables, held, constants }
    }

    /// Fails if the run is to stop, or has no room for `bytes` beside all labels.
    fn afford(&self, bytes: usize, control: &Control) -> Result<(), Stopped> {
        control.check()?;
        control
            .afford_blowup("working out the labels", self.held.load(Relaxed).saturating_add(bytes))
    }

    pub(crate) fn under<'a>(&'a self, control: &'a Control) -> Logic<'a> {
        Logic { space: self, control }
    }
}

/// A set of valuations. It is cheap to clone, and equal to each other label for the same set.
#[derive(Clone, Debug)]
pub(crate) struct Label(Arc<Held>);

/// A BDD that counts against the memory budget for as long as it lives.
#[derive(Debug)]
struct Held {
    bdd: Bdd,
    total: Arc<AtomicUsize>,
}

fn bytes(bdd: &Bdd) -> usize {
    LABEL_BYTES[0] + LABEL_BYTES[1] * bdd.size()
}

impl Drop for Held {
    fn drop(&mut self) {
        self.total.fetch_sub(bytes(&self.bdd), Relaxed);
    }
}

impl PartialEq for Label {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.bdd == other.0.bdd
    }
}

impl Eq for Label {}

impl Hash for Label {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.bdd.hash(state);
    }
}

impl Label {
    fn new(bdd: Bdd, total: &Arc<AtomicUsize>) -> Self {
        total.fetch_add(bytes(&bdd), Relaxed);
        Self(Arc::new(Held { bdd, total: Arc::clone(total) }))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.bdd.is_false()
    }

    pub(crate) fn is_full(&self) -> bool {
        self.0.bdd.is_true()
    }

    /// The variables on which it depends, ascending.
    pub(crate) fn support(&self) -> Vec<usize> {
        let mut all = Vec::from_iter(self.0.bdd.support_set().into_iter().map(index));
        all.sort_unstable();
        all
    }

    /// The first valuation in it, where false comes before true. Of an empty label, all are false.
    pub(crate) fn first(&self) -> Vec<bool> {
        let mut first = vec![false; usize::from(self.0.bdd.num_vars()) / 2];
        self.some_cube().into_iter().for_each(|(variable, value)| first[variable] = value);
        first
    }

    /// The literals of the first cube within it.
    pub(crate) fn some_cube(&self) -> Vec<Literal> {
        literals(self.0.bdd.first_clause())
    }

    /// The literals that hold throughout it, unless it is empty.
    pub(crate) fn forced(&self) -> Vec<Literal> {
        literals(self.0.bdd.necessary_clause())
    }
}

fn literals(cube: Option<BddPartialValuation>) -> Vec<Literal> {
    let values = cube.into_iter().flat_map(|cube| cube.to_values());
    values.map(|(variable, value)| (index(variable), value)).collect()
}
