//! The operations on labels.

use biodivine_lib_bdd::{Bdd, BddPartialValuation, BddVariable, op_function};
use mpg_core::{Control, Stopped};

use super::compare::{self, Relation};
use super::cubes::Cubes;
use super::watch::{Leaf, Watch};
use super::{Label, Literal, Space, index, variable};

/// The operations on the labels of one space.
#[derive(Clone, Copy)]
pub(crate) struct Logic<'a> {
    pub(super) space: &'a Space,
    pub(crate) control: &'a Control,
}

impl Logic<'_> {
    pub(crate) fn constant(self, value: bool) -> Label {
        self.space.constants[usize::from(value)].clone()
    }

    /// The conjunction of `literals`.
    pub(crate) fn cube(self, literals: impl IntoIterator<Item = Literal>) -> Label {
        let mut cube = BddPartialValuation::empty();
        for (own, value) in literals {
            if cube[variable(own)].replace(value) == Some(!value) {
                return self.constant(false);
            }
        }
        self.hold(self.space.variables.mk_conjunctive_clause(&cube))
    }

    pub(crate) fn not(self, label: &Label) -> Result<Label, Stopped> {
        self.afford(super::bytes(&label.0.bdd)).map(|()| self.hold(label.0.bdd.not()))
    }

    pub(crate) fn and(self, left: &Label, right: &Label) -> Result<Label, Stopped> {
        self.control.check()?;
        match compare::at_a_glance(left, right) {
            _ if left.is_full() => Ok(right.clone()),
            Some(Relation::Within) => Ok(left.clone()),
            Some(Relation::Apart) => Ok(self.constant(false)),
            None => self.apply(left, right, op_function::and),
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
        self.control.check()?;
        match compare::at_a_glance(left, right) {
            Some(Relation::Within) => Ok(self.constant(false)),
            Some(Relation::Apart) => Ok(left.clone()),
            None => self.apply(left, right, op_function::and_not),
        }
    }

    /// The disjunction of `cubes`.
    pub(crate) fn union(self, cubes: &Cubes) -> Result<Label, Stopped> {
        self.afford(cubes.bytes())?;
        let trie = cubes.trie(self.space.variables.num_vars());
        self.project(&trie, |own| own != variable(index(own)))
    }

    pub(crate) fn any(self, labels: Vec<Label>) -> Result<Label, Stopped> {
        let union = balanced(labels, |left, right| self.or(left, right))?;
        Ok(union.unwrap_or_else(|| self.constant(false)))
    }

    pub(crate) fn all(self, labels: Vec<Label>) -> Result<Label, Stopped> {
        let meet = balanced(labels, |left, right| self.and(left, right))?;
        Ok(meet.unwrap_or_else(|| self.constant(true)))
    }

    /// The valuations that are in `label` for some values of the `hidden` variables.
    pub(crate) fn exists(
        self,
        label: &Label,
        hidden: impl Fn(usize) -> bool,
    ) -> Result<Label, Stopped> {
        self.project(&label.0.bdd, |own| hidden(index(own)))
    }

    /// A `label` of a space with further variables, for some values of those.
    pub(crate) fn adopt(self, label: &Label) -> Result<Label, Stopped> {
        let end = BddVariable::from_index(self.space.variables.num_vars().into());
        let mut nodes = self.project(&label.0.bdd, |own| own >= end)?.0.bdd.clone().to_nodes();
        // The leaves stand at the end of the variables.
        nodes.iter_mut().take(2).for_each(|leaf| leaf.var = end);
        Ok(self.hold(Bdd::from_nodes(&nodes).expect("no further variable is left")))
    }

    fn project(self, bdd: &Bdd, hidden: impl Fn(BddVariable) -> bool) -> Result<Label, Stopped> {
        let watch = Watch::new(self.space, bdd.size(), self.control)?;
        let (and, or) = (watch.over(op_function::and), watch.over(op_function::or));
        let result = Bdd::binary_op_nested(bdd, bdd, hidden, and, or);
        watch.finish().map(|()| self.hold(result))
    }

    fn apply(
        self,
        left: &Label,
        right: &Label,
        operator: impl Fn(Leaf, Leaf) -> Leaf,
    ) -> Result<Label, Stopped> {
        let (left, right) = (&left.0.bdd, &right.0.bdd);
        let watch = Watch::new(self.space, left.size() + right.size(), self.control)?;
        let result = Bdd::binary_op(left, right, watch.over(operator));
        watch.finish().map(|()| self.hold(result))
    }

    fn hold(self, bdd: Bdd) -> Label {
        Label::new(bdd, &self.space.held)
    }

    /// Fails if the run is to stop, or has no room for `bytes` beside all labels.
    pub(crate) fn afford(self, bytes: usize) -> Result<(), Stopped> {
        self.space.afford(bytes, self.control)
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
