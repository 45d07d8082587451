//! Every switch and number that is there for speed alone. No winner, value or credit depends on any of them.
//!
//! A *pass* is the work of looking at each vertex and each edge once. The other words are in the glossary of
//! `docs/method.md`.

/// A switch for each heuristic. The tests in `savings/` show the work that each one saves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Switches {
    /// Value iteration in floats makes the potential from which the exact rounds start.
    pub(crate) floats: bool,
    /// That iteration is undamped while all residuals have one sign, so that it can end exactly at a tie.
    pub(crate) climb: bool,
    /// It is continued on the kernel, the game of the choices that are still in doubt.
    pub(crate) kernel: bool,
    /// It is continued by strides, which make many steps at once under a fixed policy.
    pub(crate) strides: bool,
    /// Before any round, one pass checks whether the starting potential is a proof already.
    pub(crate) outright: bool,
    /// Huge weights are first rounded to their top bits.
    pub(crate) top_bits: bool,
    /// The weights that only forbid a move set the scale neither for that nor for the floats.
    pub(crate) penalties: bool,
    /// Between two rounds for credits, changes are passed on as in Bellman–Ford.
    pub(crate) pass_on: bool,
    /// Between two rounds of a long run, a change is followed along the numbering of the vertices.
    pub(crate) chase: bool,
    /// The search for values tries the means of cycles as levels, and does not only bisect.
    pub(crate) candidates: bool,
    /// Where only one player chooses, it also tries that player's best cycle.
    pub(crate) best_cycle: bool,
    /// When one of its decisions has used up a turn, the rounds get another from zero. A potential from a far level can
    /// be a much worse start.
    pub(crate) restarts: bool,
    /// The search for the best cycle leaps to lower levels when its gains are small.
    pub(crate) leaps: bool,
    /// Policy iteration takes turns with the rounds.
    pub(crate) policies: bool,
    /// Other engines take turns with the cycle search, and with the descent of credits.
    pub(crate) rivals: bool,
    /// The vertices are numbered anew, if the flow order suits the engines better.
    pub(crate) flow_order: bool,
    /// A game whose best edges form cycles of many different means is split before policy iteration runs.
    pub(crate) split_first: bool,
}

/// The switches, and the numbers of the heuristics.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    pub(crate) uses: Switches,

    // Exact rounds.
    /// A weight is a penalty if it has so many bits more than the best weight of every vertex.
    pub(crate) penalty_gap: usize,
    /// The players first take turns for so many rounds. Random games of a million vertices need about 30.
    pub(crate) alternating_rounds: usize,
    /// Then Eve alone has so many. Alternating rounds seldom go round in a circle, so these are few.
    pub(crate) one_sided_rounds: usize,
    /// Chases begin after so many rounds. Most runs have ended by then.
    pub(crate) rounds_before_chase: usize,
    /// The most passes of a chase, which then takes about as long as a round.
    pub(crate) chase_passes: u64,

    // Floats.
    /// With fewer edges, or in a part with fewer vertices, setting a method up costs more than it saves.
    pub(crate) small: usize,
    /// A method makes progress if it leaves less than this share of the error. The second sweep leaves 0.7 on
    /// random games, and 0.97 or more on most models.
    pub(crate) progress: f32,
    /// A later sweep or stride has stalled if it leaves more than this share.
    pub(crate) stall: f32,
    /// The most sweeps of a climb. They cost about what rounds would need for the whole game.
    pub(crate) longest_climb: usize,
    /// If the sweeps stall within so many, the game is taken to be regular, and not random.
    pub(crate) pattern_sweeps: usize,
    /// After so many sweeps without a stall, few choices are in doubt, and the kernel is worth making.
    pub(crate) settling_sweeps: usize,
    /// An estimate has settled once its error, or the move of a stride, has shrunk to this share.
    pub(crate) settled: f32,
    /// So many vertices or edges give a quantile to within a few percent.
    pub(crate) sample: usize,
    /// The share of its residual by which a sweep moves a vertex. With whole steps the payoffs oscillate
    /// along cycles, which makes random games two to four times slower.
    pub(crate) damping: f32,
    /// A sweep updates the vertices in so many blocks. More blocks converge faster, and leave less for threads
    /// to share.
    pub(crate) sweep_blocks: usize,
    /// After the `k`-th sweep, the drift moves by the mean residual over `steering.0 + k·steering.1`. With a
    /// fixed step it would oscillate.
    pub(crate) steering: (f32, f32),

    // The kernel.
    /// How many edges a vertex keeps on average beside its best. More make the kernel larger, and with fewer it
    /// lacks edges that turn out to be best.
    pub(crate) runners_up: f32,
    /// A kernel is used if it is this many times smaller than its game. It gets at most as many kernels of its
    /// own, so no level of the recursion costs more than the one above.
    pub(crate) kernel_saving: usize,
    /// The sweeps on the whole game that follow a kernel, before the error is measured.
    pub(crate) smoothing_sweeps: usize,

    // Strides.
    /// The first stride looks so many steps ahead, which is about what it costs in sweeps.
    pub(crate) first_horizon: f32,
    /// The horizon grows at the rate that makes about this share of the vertices switch in each stride.
    pub(crate) bearable_switches: f32,
    /// The least and the greatest such rate. A fixed one is too slow for long cycles, or too fast for random games.
    pub(crate) horizon_growth: (f32, f32),
    /// A stride was too long if the switches rise by more than this factor, plus this number.
    pub(crate) upset: (f32, f32),
    /// The horizon is then cut to this share.
    pub(crate) retreat: f32,
    /// Strides end after so many stalls in a row. A shorter horizon takes one or two strides to have an effect.
    pub(crate) stalled_strides: usize,
    /// The policy has settled if less than this share of the vertices switch.
    pub(crate) quiet: f32,
    /// A discounted sum is cut off where the discount has fallen below this.
    pub(crate) negligible: f64,

    // Policy iteration.
    /// The sweeps in which the leader switches, after each best reply. More of them save replies, which cost about
    /// as much.
    pub(crate) lookahead: usize,
    /// The passes that the two leaders' iterations make between two looks at who has finished.
    pub(crate) slice: u64,
    /// The same on a small game, where they share a thread. The first seldom needs more than one such slice.
    pub(crate) small_slice: u64,
    /// How many passes of a turn one pass uses up, by the width of its numbers. Rounds slow down far less, since they keep
    /// only the top bits of wide weights.
    pub(crate) pass_prices: [u64; 4],

    // The schedule.
    /// So many passes of policy iteration take as long as one of rounds, where the edges are short.
    pub(crate) policy_rate: u64,
    /// A numbering is one-way if at most one edge leads backwards for so many that lead forwards.
    pub(crate) one_way: i64,
    /// The first turn of policy iteration takes as long as so many passes of rounds. That is about what
    /// rounds need for the values of a typical model.
    pub(crate) policy_turn: u64,
    /// The passes of the first turn of rounds on a single decision. Most models need about half.
    pub(crate) proof_turn: u64,
    /// The same on each decision of a search for values. Those near a value are the slowest.
    pub(crate) split_turn: u64,
    /// On a game that looks random, the rounds spend so many passes in vain before policy iteration first runs,
    /// and that gets as many.
    pub(crate) long_wait: u64,
    /// The passes of the first turn of the cycle search, and of the descent of credits. Ordinary games seldom need half as
    /// many.
    pub(crate) favourite_turn: u64,
    /// A rival of those two gets one pass for so many of theirs, since it seldom wins.
    pub(crate) rival_share: u64,

    // Values.
    /// The candidates that a part may try each time that it is halved. They reach a value within about so many,
    /// unless each gains next to nothing.
    pub(crate) value_tries: u32,
    /// The candidate is the median of the cycles that so many vertices lead to.
    pub(crate) candidate_sample: usize,
    /// A piece is nearly all of its part if it lacks at most one vertex in this many.
    pub(crate) sliver: usize,

    // Best cycles.
    /// The searches before the first leap. Ordinary graphs seldom need more.
    pub(crate) cycle_tries: u32,

    // Parity games.
    /// Tangle learning may do the work of so many passes, and so many more for each priority, without
    /// deciding a vertex. That is about what the reduction costs, whose numbers grow with the priorities.
    /// It is also more than a game needs that learns a tangle for each priority in turn, on which the
    /// reduction can be far slower.
    pub(crate) tangle_passes: (u64, u64),
    /// After a dominion, a pass goes on for its work so far over this, in case more follow.
    /// Starting again at once would take a pass for each of many dominions near the bottom, and going
    /// on to the end would take one for each of a chain of dominions at the top.
    pub(crate) look_on: u64,
}

impl Tuning {
    pub(crate) const DEFAULT: Self = Self {
        uses: Switches {
            floats: true,
            climb: true,
            kernel: true,
            strides: true,
            outright: true,
            top_bits: true,
            penalties: true,
            pass_on: true,
            chase: true,
            candidates: true,
            best_cycle: true,
            restarts: true,
            leaps: true,
            policies: true,
            rivals: true,
            flow_order: true,
            split_first: true,
        },
        penalty_gap: 24,
        alternating_rounds: 48,
        one_sided_rounds: 8,
        rounds_before_chase: 12,
        chase_passes: 3,
        small: 2000,
        progress: 0.85,
        stall: 0.96,
        longest_climb: 64,
        pattern_sweeps: 7,
        settling_sweeps: 16,
        settled: 0.003,
        sample: 4096,
        damping: 0.85,
        sweep_blocks: 32,
        steering: (3.0, 0.1),
        runners_up: 0.2,
        kernel_saving: 3,
        smoothing_sweeps: 4,
        first_horizon: 4.0,
        bearable_switches: 0.04,
        horizon_growth: (1.1, 2.0),
        upset: (1.15, 20.0),
        retreat: 0.6,
        stalled_strides: 3,
        quiet: 2e-4,
        negligible: 0.05,
        lookahead: 4,
        slice: 3,
        small_slice: 20,
        pass_prices: [1, 1, 4, 16],
        policy_rate: 2,
        one_way: 64,
        policy_turn: 64,
        proof_turn: 8,
        split_turn: 60,
        long_wait: 36,
        favourite_turn: 96,
        rival_share: 4,
        value_tries: 5,
        candidate_sample: 64,
        sliver: 4,
        cycle_tries: 8,
        tangle_passes: (300, 4),
        look_on: 4,
    };
}
