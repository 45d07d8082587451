//! The kinds of game that can be generated.

/// A shape of game. Unless it says otherwise, owners, targets and edge weights are uniformly
/// random, the degree is 2, and the weights lie within ± the number of vertices.
///
/// A *model* has edges and weights of its own, which are scaled if a largest weight is set. Only
/// [`Pursuit`](Self::Pursuit) depends on the seed. The few vertices that are left over by a model's
/// states lead into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// The plain random game.
    Sparse,
    /// The degree is a fifth of the number of vertices.
    Dense,
    /// The players take turns, and all edges from one vertex weigh the same.
    Bipartite,
    /// A grid that wraps round, with steps left, right and down. It is as square as the number of
    /// vertices allows, and has no choice of degree.
    Torus,
    /// Only three weights occur: the largest, one less than its negation, and −1.
    FewWeights,
    /// The weights lie within ±2^10000.
    HugeWeights,
    /// Every weight is −1, 0 or 1, so that ties abound.
    Ties,
    /// A row of vertices, each with a self-loop and an edge to the one before.
    Chain,
    /// Separate random games of four vertices each.
    Islands,
    /// Eve can leave each of many cycles of weight −1, at a cost of the largest weight, 10^9. Plain
    /// value iteration goes round each cycle that many times.
    Slow,
    /// A few vertices receive most of the edges. Half have the degree itself, and the others up to
    /// 24 times as many edges. The weights lie within ±1000.
    Hubs,
    /// Adam owns every vertex. The degree is 4, and the weights are costs from 0 to 5000.
    Solo,
    /// Besides the random edges, each owner has a self-loop that is a loss to them.
    Waiting,
    /// A chessboard with borders, on which the players take turns to step to a neighbour. The
    /// weights lie within ±1000, and there is no choice of degree.
    Grid,
    /// Every edge leads a few steps forwards round a ring, so every cycle is long. The players take
    /// turns, the degree is 3, and the weights lie within ±1000.
    Ring,
    /// A row of small random games, each with edges into the next. The degree is 3, and the weights
    /// lie within ±10^6.
    Layers,
    /// A model whose state is the last moves made, and whose small weights reward repeating them.
    History,
    /// A model of a store: Eve orders two products, and Adam picks the demand.
    Stock,
    /// A model of two tokens on a board: Eve is paid for her distance from Adam.
    Pursuit,
    /// A model of a queue, to which Eve admits jobs and which Adam serves. It has many values.
    Queue,
    /// A model of two queues in a row, which Eve serves and to which Adam sends jobs.
    Tandem,
    /// A model of a one-way row of ever better self-loops, all of them Eve's.
    Rise,
    /// The same with costly steps in both directions.
    Slope,
    /// A row of Eve's, who can wait for −1 or move on at a random toll of nearly the largest weight,
    /// 10^7. With three or four vertices, the digit set beats the interval.
    Tolls,
    /// A row in which Eve can lend Adam the largest weight, 10^6, for 1 less in return, or pay it to
    /// move on. There are only those two weights, so the weight sums beat the interval.
    Loans,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Sparse,
        Self::Dense,
        Self::Bipartite,
        Self::Torus,
        Self::FewWeights,
        Self::HugeWeights,
        Self::Ties,
        Self::Chain,
        Self::Islands,
        Self::Slow,
        Self::Hubs,
        Self::Solo,
        Self::Waiting,
        Self::Grid,
        Self::Ring,
        Self::Layers,
        Self::History,
        Self::Stock,
        Self::Pursuit,
        Self::Queue,
        Self::Tandem,
        Self::Rise,
        Self::Slope,
        Self::Tolls,
        Self::Loans,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sparse => "sparse",
            Self::Dense => "dense",
            Self::Bipartite => "bipartite",
            Self::Torus => "torus",
            Self::FewWeights => "few-weights",
            Self::HugeWeights => "huge-weights",
            Self::Ties => "ties",
            Self::Chain => "chain",
            Self::Islands => "islands",
            Self::Slow => "slow",
            Self::Hubs => "hubs",
            Self::Solo => "solo",
            Self::Waiting => "waiting",
            Self::Grid => "grid",
            Self::Ring => "ring",
            Self::Layers => "layers",
            Self::History => "history",
            Self::Stock => "stock",
            Self::Pursuit => "pursuit",
            Self::Queue => "queue",
            Self::Tandem => "tandem",
            Self::Rise => "rise",
            Self::Slope => "slope",
            Self::Tolls => "tolls",
            Self::Loans => "loans",
        }
    }
}
