//! Sets of valuations as BDDs, under run control. No other module uses the BDD library.

use std::cell::{Cell, OnceCell};
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use biodivine_lib_bdd::{Bdd, BddPartialValuation, BddVariable, BddVariableSet, op_function};
use mpg_core::{Control, Stopped};

/// The library numbers its variables in 16 bits.
pub(crate) const MAX_VARIABLES: usize = 65_000;

/// About what a label takes in itself, and for each node.
const LABEL_BYTES: [usize; 2] = [100, 16];
/// About what an operation takes for each node of its operands, and each time that it asks for the
/// value of a pair of nodes.
const OPERATION_BYTES: [usize; 2] = [48, 32];
/// An operation looks at its limits each time that it has asked so often.
const QUESTIONS_BETWEEN_CHECKS: usize = 1 << 14;

/// A variable with a value.
pub(crate) type Literal = (usize, bool);

/// Some variables, and the memory that their labels take.
#[derive(Clone, Debug)]
pub(crate) struct Space {
    variables: BddVariableSet,
    held: Arc<AtomicUsize>,
}

impl Space {
    /// There must be no more than [`MAX_VARIABLES`].
    pub(crate) fn new(variables: usize) -> Self {
        Self { variables: BddVariableSet::new_anonymous(variables as u16), held: Arc::default() }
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
    pub(crate) fn is_empty(&self) -> bool {
        self.0.bdd.is_false()
    }

    pub(crate) fn is_full(&self) -> bool {
        self.0.bdd.is_true()
    }

    /// The variables on which it depends, ascending.
    pub(crate) fn support(&self) -> Vec<usize> {
        let mut all =
            Vec::from_iter(self.0.bdd.support_set().into_iter().map(BddVariable::to_index));
        all.sort_unstable();
        all
    }

    /// The first valuation in it, where false comes before true. Of an empty label, all are false.
    pub(crate) fn first(&self) -> Vec<bool> {
        let none = || vec![false; self.0.bdd.num_vars().into()];
        self.0.bdd.first_valuation().map_or_else(none, |first| first.into_vector())
    }

    /// The literals of a cube within it.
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
    values.map(|(variable, value)| (variable.to_index(), value)).collect()
}

/// The operations on the labels of one space.
#[derive(Clone, Copy)]
pub(crate) struct Logic<'a> {
    space: &'a Space,
    pub(crate) control: &'a Control,
}

/// What the library knows of a node: its value, if it is a leaf.
type Leaf = Option<bool>;

impl Logic<'_> {
    pub(crate) fn constant(self, value: bool) -> Label {
        let variables = &self.space.variables;
        self.hold(if value { variables.mk_true() } else { variables.mk_false() })
    }

    /// The conjunction of `literals`.
    pub(crate) fn cube(self, literals: impl IntoIterator<Item = Literal>) -> Label {
        let mut cube = BddPartialValuation::empty();
        for (variable, value) in literals {
            if cube[BddVariable::from_index(variable)].replace(value) == Some(!value) {
                return self.constant(false);
            }
        }
        self.hold(self.space.variables.mk_conjunctive_clause(&cube))
    }

    pub(crate) fn not(self, label: &Label) -> Result<Label, Stopped> {
        self.afford(bytes(&label.0.bdd)).map(|()| self.hold(label.0.bdd.not()))
    }

    pub(crate) fn and(self, left: &Label, right: &Label) -> Result<Label, Stopped> {
        match () {
            _ if left.is_full() || right.is_empty() => Ok(right.clone()),
            _ if right.is_full() || left.is_empty() => Ok(left.clone()),
            _ => self.apply(left, right, op_function::and),
        }
    }

    pub(crate) fn or(self, left: &Label, right: &Label) -> Result<Label, Stopped> {
        match () {
            _ if left.is_empty() || right.is_full() => Ok(right.clone()),
            _ if right.is_empty() || left.is_full() => Ok(left.clone()),
            _ => self.apply(left, right, op_function::or),
        }
    }

    pub(crate) fn minus(self, left: &Label, right: &Label) -> Result<Label, Stopped> {
        if left.is_empty() || right.is_empty() {
            return Ok(left.clone());
        }
        self.apply(left, right, op_function::and_not)
    }

    pub(crate) fn any(self, labels: Vec<Label>) -> Result<Label, Stopped> {
        let union = balanced(labels, |left, right| self.or(left, right))?;
        Ok(union.unwrap_or_else(|| self.constant(false)))
    }

    pub(crate) fn all(self, labels: Vec<Label>) -> Result<Label, Stopped> {
        let meet = balanced(labels, |left, right| self.and(left, right))?;
        Ok(meet.unwrap_or_else(|| self.constant(true)))
    }

    /// Whether no valuation is in two of `labels`.
    pub(crate) fn are_disjoint(self, labels: Vec<Label>) -> Result<bool, Stopped> {
        let overlap = Cell::new(false);
        // A node that is no leaf has some valuation, so it meets the leaf `true`.
        let or = |left: Leaf, right: Leaf| {
            if matches!((left, right), (Some(true), Some(true) | None) | (None, Some(true))) {
                overlap.set(true);
            }
            op_function::or(left, right)
        };
        balanced(labels, |left, right| {
            overlap.set(overlap.get() || left.is_full() && right.is_full());
            self.apply(left, right, or)
        })?;
        Ok(!overlap.get())
    }

    /// The valuations that are in `label` for some values of the `hidden` variables.
    pub(crate) fn exists(
        self,
        label: &Label,
        hidden: impl Fn(usize) -> bool,
    ) -> Result<Label, Stopped> {
        let (bdd, watch) = (&label.0.bdd, self.watch([label])?);
        let is_hidden = |variable: BddVariable| hidden(variable.to_index());
        let (and, or) = (watch.over(op_function::and), watch.over(op_function::or));
        watch.finish(Bdd::binary_op_nested(bdd, bdd, is_hidden, and, or))
    }

    fn apply(
        self,
        left: &Label,
        right: &Label,
        operator: impl Fn(Leaf, Leaf) -> Leaf,
    ) -> Result<Label, Stopped> {
        let watch = self.watch([left, right])?;
        watch.finish(Bdd::binary_op(&left.0.bdd, &right.0.bdd, watch.over(operator)))
    }

    fn hold(self, bdd: Bdd) -> Label {
        self.space.held.fetch_add(bytes(&bdd), Relaxed);
        Label(Arc::new(Held { bdd, total: Arc::clone(&self.space.held) }))
    }

    /// Fails if the run is to stop, or has no room for `bytes` beside all labels.
    pub(crate) fn afford(self, bytes: usize) -> Result<(), Stopped> {
        self.control.check()?;
        let total = self.space.held.load(Relaxed).saturating_add(bytes);
        self.control.afford_blowup("working out the labels", total)
    }
}

impl<'a> Logic<'a> {
    fn watch<const N: usize>(self, operands: [&Label; N]) -> Result<Watch<'a>, Stopped> {
        let nodes: usize = operands.iter().map(|label| label.0.bdd.size()).sum();
        self.afford(nodes.saturating_mul(OPERATION_BYTES[0]))?;
        Ok(Watch { logic: self, questions: Cell::new(0), stopped: OnceCell::new() })
    }
}

/// Keeps one operation within the limits. The library cannot be interrupted, but asks the operator
/// about each pair of nodes. Once the run is to stop, the answer is always "false", which ends it.
struct Watch<'a> {
    logic: Logic<'a>,
    questions: Cell<usize>,
    stopped: OnceCell<Stopped>,
}

impl Watch<'_> {
    fn over(&self, operator: impl Fn(Leaf, Leaf) -> Leaf) -> impl Fn(Leaf, Leaf) -> Leaf {
        move |left, right| {
            self.questions.set(self.questions.get() + 1);
            if self.questions.get() % QUESTIONS_BETWEEN_CHECKS == 0 {
                self.check();
            }
            if self.stopped.get().is_some() { Some(false) } else { operator(left, right) }
        }
    }

    #[cold]
    fn check(&self) {
        let needed = self.questions.get().saturating_mul(OPERATION_BYTES[1]);
        if let Err(stopped) = self.logic.afford(needed) {
            self.stopped.get_or_init(|| stopped);
        }
    }

    fn finish(&self, result: Bdd) -> Result<Label, Stopped> {
        self.stopped.get().cloned().map_or_else(|| Ok(self.logic.hold(result)), Err)
    }
}

/// Joins neighbours, round by round. Each operation copies its operands, so joining one label after
/// another would take quadratic time.
fn balanced(
    mut labels: Vec<Label>,
    join: impl Fn(&Label, &Label) -> Result<Label, Stopped>,
) -> Result<Option<Label>, Stopped> {
    while labels.len() > 1 {
        let joined = labels.chunks(2).map(|pair| match pair {
            [left, right] => join(left, right),
            _ => Ok(pair[0].clone()),
        });
        labels = joined.collect::<Result<_, _>>()?;
    }
    Ok(labels.pop())
}
