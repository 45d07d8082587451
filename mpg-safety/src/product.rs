//! The safety game on game × automaton.

use bitvec::slice::BitSlice;
use bitvec::vec::BitVec;
use mpg_core::{Control, EdgeIndex, Game, Int, NodeIndex, Stopped};
use mpg_universal::SafetyAutomaton;

use crate::attractor::{Attractor, Counter, State, escapes};
use crate::incoming::incoming;
use crate::sweep::sweep;

/// The pairs of a vertex and a state from which Eve can keep an automaton from rejecting.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SafeStates {
    safe: BitVec,
    state_count: usize,
}

impl SafeStates {
    /// A bit for each state of the automaton at `vertex`. Panics if that is from another game.
    pub fn at(&self, vertex: NodeIndex) -> &BitSlice {
        &self.safe[vertex.index() * self.state_count..][..self.state_count]
    }

    /// An edge from `vertex` after which the run from `state` is safe, if there is one. Taking such
    /// edges wins for Eve, with the automaton as her memory.
    pub fn safe_move(
        &self,
        game: &Game,
        automaton: &impl SafetyAutomaton,
        vertex: NodeIndex,
        state: usize,
    ) -> Option<EdgeIndex> {
        let next = |edge| automaton.step(state, &game.graph()[edge]);
        game.moves(vertex)
            .find(|&edge| next(edge).is_some_and(|next| self.at(game.target(edge))[next]))
    }
}

/// Solves the game in which `automaton` reads the integers on the edges, and Eve loses if it
/// rejects. By Lemma 3 that is a safety game on the pairs of a vertex and a state.
///
/// Takes O(m·|Q|) time for |Q| states, and stores no edge of the product. Memory is one bit for
/// each pair, a counter for each pair at which Eve has a choice, and the work list. The need is
/// worked out first, and past the budget of `control` the run is refused at once.
///
/// ```
/// use mpg_core::{Control, Game, Int, Player};
/// use mpg_universal::{TableAutomaton, Weights};
///
/// // (a) -- -1 --> [b]
/// //  ^----- 1 -----+      against "never two losses in a row"
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Adam));
/// game.edge(a, b, -1);
/// game.edge(b, a, 1);
/// let step = |losses, label: &Int| Some(if label.is_negative() { losses + 1 } else { 0 });
/// let automaton = TableAutomaton::new(2, 0, &Weights::range(-1, 1), step);
///
/// let safe = mpg_safety::product(&game.build()?, &automaton, &Control::default())?;
/// assert_eq!((safe.at(a)[0], safe.at(a)[1]), (true, false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn product(
    game: &Game,
    automaton: &impl SafetyAutomaton,
    control: &Control,
) -> Result<SafeStates, Stopped> {
    let (state_count, escapes) = (automaton.state_count(), escapes(game.graph()));
    afford(&escapes, &state_count.into(), control)?;
    let safe = match counter_bytes(&escapes) {
        1 => attract::<u8>(game, &escapes, automaton, control),
        2 => attract::<u16>(game, &escapes, automaton, control),
        _ => attract::<u32>(game, &escapes, automaton, control),
    }?;
    Ok(SafeStates { safe, state_count })
}

fn counter_bytes(escapes: &[usize]) -> usize {
    match escapes.iter().max() {
        None | Some(..=0xff) => 1,
        Some(..=0xffff) => 2,
        Some(_) => 4,
    }
}

/// Fails if the product with so many states is past the budget.
pub(crate) fn afford(
    escapes: &[usize],
    state_count: &Int,
    control: &Control,
) -> Result<(), Stopped> {
    control.check()?;
    let counters = escapes.iter().filter(|&&count| count > 1).count();
    let bits = state_count * Int::from(escapes.len() + 8 * counters * counter_bytes(escapes));
    let states = match state_count.bits() {
        ..=64 => state_count.to_string(),
        bits => format!("over 2^{}", bits - 1),
    };
    let task = format!(
        "the product of {} vertices and {states} states (try lifting, or potential iteration)",
        escapes.len()
    );
    control.afford_blowup(task, bits >> 3)?;
    if state_count * Int::from(escapes.len()) > Int::from(BitSlice::<usize>::MAX_BITS) {
        return Err(too_large());
    }
    Ok(())
}

pub(crate) fn too_large() -> Stopped {
    Stopped::Unsuited("the product has more states than this machine can number".into())
}

fn attract<C: Counter>(
    game: &Game,
    escapes: &[usize],
    automaton: &impl SafetyAutomaton,
    control: &Control,
) -> Result<BitVec, Stopped> {
    let incoming = incoming(game);
    let report_edges_into = |attractor: &mut Attractor<'_, C>, target: State| {
        let mut edges = 0;
        for &(vertex, ref label) in &incoming[target.vertex] {
            for copy in automaton.sources(Some(target.copy), label) {
                attractor.report(State { vertex, copy });
                edges += 1;
            }
        }
        edges
    };
    let mut attractor = Attractor::new(escapes, automaton.state_count(), control);
    if sweep(&mut attractor, &incoming, escapes, automaton, control)? {
        return Ok(attractor.into_safe());
    }
    // Closing after each seed keeps the work list short.
    for vertex in (0..escapes.len()).filter(|&vertex| escapes[vertex] == 0) {
        for copy in 0..automaton.state_count() {
            attractor.lose(State { vertex, copy });
            attractor.close(report_edges_into)?;
        }
    }
    for &(vertex, ref label) in incoming.iter().flatten() {
        for copy in automaton.sources(None, label) {
            attractor.report(State { vertex, copy });
            attractor.count(1)?;
            attractor.close(report_edges_into)?;
        }
    }
    Ok(attractor.into_safe())
}
