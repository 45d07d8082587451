//! Safety games and products, against their definitions (Lemmas 1 and 3).

use mpg_core::petgraph::graph::DiGraph;
use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Game, Int, NodeIndex, Player, Solver, Threshold};
use mpg_safety::{Method, SafetyGame, UniversalSolver, product};
use mpg_universal::{Construction, SafetyAutomaton, TableAutomaton, Weights};

type Arena = DiGraph<(Player, bool), ()>;

/// The greatest set of safe vertices in which Eve can stay, by plain iteration.
fn safe_by_definition(arena: &Arena) -> Vec<bool> {
    let mut safe: Vec<bool> = arena.node_weights().map(|&(_, is_unsafe)| !is_unsafe).collect();
    for vertex in (0..arena.node_count()).flat_map(|_| arena.node_indices()) {
        let mut options = arena.neighbors(vertex).map(|next| safe[next.index()]);
        let holds = if arena[vertex].0 == Player::Eve {
            options.any(|ok| ok)
        } else {
            options.all(|ok| ok)
        };
        safe[vertex.index()] &= holds;
    }
    safe
}

#[test]
fn both_players_strategies_win_their_regions() {
    testing::check(3000, |(small, marks): (SmallGame, [u8; 2])| {
        let game = small.game();
        let is_unsafe = |vertex: NodeIndex| (marks[0] & marks[1]) >> vertex.index() & 1 == 1;
        let arena: Arena = game.graph().map(|vertex, &owner| (owner, is_unsafe(vertex)), |_, _| ());
        let solution = SafetyGame::from_graph(&arena, |node| node.0, |node| node.1)
            .solve(&Control::default())
            .unwrap();
        let expected = safe_by_definition(&arena);
        assert!(solution.safe().iter().by_vals().eq(expected.iter().copied()));

        // With the winners bound to their moves and the losers free, nobody's region changes.
        let mut bound = arena.clone();
        bound.retain_edges(|_, _| false);
        for edge in arena.edge_indices() {
            let (from, to) = (game.source(edge), game.target(edge));
            if game.owner(from) != solution.winner(from)
                || solution.strategy().get(from) == Some(edge)
            {
                bound.add_edge(from, to, ());
            }
        }
        assert_eq!(safe_by_definition(&bound), expected);
    });
}

#[test]
fn the_implicit_product_is_the_explicit_one_for_any_automaton() {
    testing::check(1500, |(small, table): (SmallGame, [u8; 12])| {
        const STATES: usize = 4;
        let game = small.light_game();
        let step =
            |state: usize, label: &Int| Some(usize::from(table[3 * state + label.bits() % 3]) % 5);
        let automaton = TableAutomaton::new(STATES, 0, &Weights::range(-5, 6), step);
        let pair = |vertex: NodeIndex, state: Option<usize>| {
            NodeIndex::new(vertex.index() * 5 + state.unwrap_or(STATES))
        };
        let mut explicit = Arena::new();
        for (vertex, state) in game.vertices().flat_map(|v| (0..=STATES).map(move |q| (v, q))) {
            explicit.add_node((game.owner(vertex), state == STATES));
        }
        for (edge, state) in
            game.graph().raw_edges().iter().flat_map(|e| (0..STATES).map(move |q| (e, q)))
        {
            let next = automaton.step(state, &edge.weight);
            explicit.add_edge(pair(edge.source(), Some(state)), pair(edge.target(), next), ());
        }
        let (found, expected) = (
            product(&game, &automaton, &Control::default()).unwrap(),
            safe_by_definition(&explicit),
        );
        for (vertex, state) in game.vertices().flat_map(|v| (0..STATES).map(move |q| (v, q))) {
            assert_eq!(found.at(vertex)[state], expected[pair(vertex, Some(state)).index()]);
            if game.owner(vertex) == Player::Eve {
                assert_eq!(
                    found.safe_move(&game, &automaton, vertex, state).is_some(),
                    found.at(vertex)[state]
                );
            }
        }
    });
}

#[test]
fn counters_widen_with_the_degree() {
    for degree in [255, 256, 65_536] {
        let mut game = Game::builder();
        let vertex = game.vertex(Player::Eve);
        for edge in 0..degree {
            game.edge(vertex, vertex, if edge == 0 { 0 } else { -1 });
        }
        let solver = UniversalSolver::new(Method::Product, Construction::Interval);
        let solution =
            solver.solve(&game.build().unwrap(), &Threshold::default(), &Control::default());
        assert_eq!(solution.unwrap().winner(vertex), Player::Eve);
    }
}
