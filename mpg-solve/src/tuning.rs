//! Every number that is there for speed alone. No winner, value or credit depends on any of them.
//!
//! A *pass* is the work of looking at each edge once. A sweep in floats costs one cheap pass, and an
//! exact round about a dozen times as much.

// Exact rounds.

/// A width is tried if it holds the sum of `2^ROOM` of the heaviest edges. Potentials seldom grow
/// further, and a round notices if they do.
pub(crate) const ROOM: usize = 5;
/// Weights that dwarf every owner's best by so many bits are penalties. Rounding to their top bits, or
/// to a float beside them, would leave next to nothing of the others.
pub(crate) const PENALTY_GAP: usize = 24;
/// The rounds in turns of the first phase. Random games of a million vertices need about 30.
pub(crate) const TURNS: usize = 48;
/// The rounds for Eve alone that follow them. Turns seldom circle, so these are few.
pub(crate) const SOLO_ROUNDS: usize = 8;
/// A block that has lost this many layers, and not half of its vertices, may be a long row of strong
/// components, and is split into them. Doing so costs a random game about two rounds.
pub(crate) const LAYERS_BEFORE_SPLIT: usize = 12;
/// One in so many of a round's waiting offers are sorted at once. Most others are overtaken by then.
pub(crate) const OFFER_SHARE: usize = 6;

// Floats: whose turn it is.

/// With fewer edges, or in a part with fewer vertices, setting a method up costs more than it saves.
pub(crate) const SMALL: usize = 2000;
/// A method makes progress if doubling its work, or one correction, leaves less than this share of
/// the error. The second sweep leaves 0.7 on random games, and 0.97 or more on most models.
pub(crate) const PROGRESS: f32 = 0.85;
/// A single sweep or stride that leaves more than this share is no longer worth its time.
pub(crate) const STALL: f32 = 0.96;
/// So many sweeps cost what rounds would need for the whole game, so a climb ends there.
pub(crate) const LONGEST_CLIMB: usize = 64;
/// The competitive ratios that are scouted. At 1, hindsight is no help and nobody needs to ask. By the
/// last, the climbs that stall have cost about one decision.
pub(crate) const SCOUTED_RATIOS: std::ops::Range<i32> = 2..13;
/// Sweeps that stall within so many have only calmed the swing between the players, and met no noise.
pub(crate) const PATTERN_SWEEPS: usize = 4;
/// If so many sweeps all gain, most choices have settled, and a kernel is small and mostly right.
pub(crate) const SETTLING_SWEEPS: usize = 16;
/// An estimate has settled once its error, or a stride's move, has shrunk to this share.
pub(crate) const SETTLED: f32 = 0.003;
/// So many vertices or edges give a quantile to within a few percent.
pub(crate) const SAMPLE: usize = 4096;

// Floats: sweeps.

/// The share of its residual that a vertex takes. Whole steps leave cycles swinging, which makes
/// random games two to four times slower.
pub(crate) const DAMPING: f32 = 0.85;
/// A sweep goes in so many blocks. More carry news further, and leave less for threads to share.
pub(crate) const SWEEP_BLOCKS: usize = 32;
/// The drift takes up one part in this many of the residuals at first, and in so many more after each
/// sweep. A steady share would make it swing with the cycles.
pub(crate) const STEERING: (f32, f32) = (3.0, 0.1);

// Floats: kernels.

/// How many runners-up a vertex keeps on average. More make the kernel larger, and with fewer it
/// leaves out edges that turn out to be best.
pub(crate) const RUNNERS_UP: f32 = 0.2;
/// A kernel pays for its making if it is this many times smaller than its game. It is corrected by
/// kernels of its own at most as often, so no tier costs more than the one above.
pub(crate) const KERNEL_SAVING: usize = 3;
/// The sweeps that smooth a correction out before it is judged. Together they cost a third of it.
pub(crate) const SMOOTHING_SWEEPS: usize = 4;

// Floats: strides.

/// The first stride looks so many steps ahead, which is about what it costs in sweeps.
pub(crate) const FIRST_HORIZON: f32 = 4.0;
/// The share of vertices that may switch at each stride while the estimate still improves.
pub(crate) const BEARABLE_SWITCHES: f32 = 0.04;
/// The least and the most by which the horizon grows. A fixed rate is too slow for long cycles, or
/// trusts the new cycles of a random game too far.
pub(crate) const HORIZON_GROWTH: (f32, f32) = (1.1, 2.0);
/// If the switches rise by more than this factor and then this number, the last stride was too long.
pub(crate) const UPSET: (f32, f32) = (1.15, 20.0);
/// The horizon is then cut to this share, which undoes a few strides' growth.
pub(crate) const RETREAT: f32 = 0.6;
/// Strides end after so many in a row that stall. A retreat takes one or two to show.
pub(crate) const STALLED_STRIDES: usize = 3;
/// The choices have settled if less than this share of vertices switch.
pub(crate) const QUIET: f32 = 2e-4;
/// A stride's sums are cut off where the discount has fallen below this. Each tier more costs a pass.
pub(crate) const NEGLIGIBLE: f64 = 0.05;
/// About how many bits of the heaviest weight are left in a guess, whose payoffs are long sums.
pub(crate) const FLOAT_PRECISION: usize = 16;

// Values.

/// The tries that a part has once it is halved or guessed at. Cycles close in on a value within about
/// so many, unless they gain next to nothing each time.
pub(crate) const VALUE_TRIES: u32 = 5;
/// The median cycle is that of about so many vertices. Any level near it splits a part as well.
pub(crate) const CANDIDATE_SAMPLE: usize = 64;
/// A piece is nearly all of its part if it lacks at most one vertex in this many.
pub(crate) const SLIVER: usize = 4;
/// A guess costs about so many rounds, so it gets its turn once they have been spent in vain.
pub(crate) const ROUNDS_PER_GUESS: usize = 6;
/// A part that has had so many rounds without being halved is closing in on one value, and each
/// decision then does better to start from the last.
pub(crate) const COLD_ROUNDS: usize = 30;

// Best cycles.

/// The tries before the first leap. Ordinary graphs seldom need more, and a leap costs as much.
pub(crate) const CYCLE_TRIES: u32 = 8;
/// An evaluation of the tree costs about so many passes, so a search makes as many between two.
pub(crate) const PASSES_PER_EVALUATION: usize = 3;

// Parity games.

/// Tangle learning may do the work of so many passes, and so many more for each priority, without
/// deciding a vertex. That is about what the reduction costs, whose numbers grow with the priorities.
/// It is also more than a game needs that learns a tangle for each priority in turn, on which the
/// reduction can be far slower.
pub(crate) const TANGLE_PASSES: (u64, u64) = (300, 4);
/// After a dominion, a pass goes on for its work so far over this, in case more follow.
/// Starting again at once would take a pass for each of many dominions near the bottom, and going
/// on to the end would take one for each of a chain of dominions at the top.
pub(crate) const LOOK_ON: u64 = 4;
