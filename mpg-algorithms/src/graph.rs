//! The universal graphs, by name.

use mpg_universal::Construction;

/// A universal graph for an [`Algorithm`](crate::Algorithm) to run over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Graph {
    name: &'static str,
    summary: &'static str,
    construction: Option<Construction>,
}

impl Graph {
    /// Every graph.
    pub const ALL: &[Self] = &[
        Self::SMALLEST,
        Self::built(
            "interval",
            Construction::Interval,
            "All integers up to (n - 1) times the largest weight",
        ),
        Self::built(
            "digit-set",
            Construction::DigitSet,
            "Those with a zero digit; pays for few vertices and huge weights",
        ),
        Self::built(
            "weight-sum",
            Construction::WeightSum,
            "The sums of up to n - 1 weights; pays for few distinct weights",
        ),
        Self {
            name: "tree",
            summary: "The quasi-polynomial universal tree, for parity games only",
            construction: None,
        },
    ];

    pub(crate) const SMALLEST: Self = Self::built(
        "smallest",
        Construction::Smallest,
        "The one with the fewest states; for a parity game, the tree",
    );

    const fn built(name: &'static str, construction: Construction, summary: &'static str) -> Self {
        Self { name, summary, construction: Some(construction) }
    }

    /// The name on the command line and in Python.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// One line for their help.
    pub fn summary(self) -> &'static str {
        self.summary
    }

    /// How it is built for weights. The tree reads priorities instead.
    pub fn construction(self) -> Option<Construction> {
        self.construction
    }
}
