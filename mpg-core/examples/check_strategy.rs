//! A verification tool checks someone else's controller on its own petgraph graph, with mpg-core
//! alone.
//!
//! A tank must not run dry in the long run. The controller picks the pump's mode, and the town
//! picks how much it draws.

use mpg_core::petgraph::Graph;
use mpg_core::{Fault, Game, Player, Strategy, Threshold};

struct State {
    name: &'static str,
    controllable: bool,
}

struct Transition {
    action: &'static str,
    litres: i32,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut plant = Graph::new();
    let [choose, eco, full] = [("choose", true), ("eco", false), ("full", false)]
        .map(|(name, controllable)| plant.add_node(State { name, controllable }));
    let mut connect =
        |from, action, litres, to| plant.add_edge(from, to, Transition { action, litres });
    let pump_gently = connect(choose, "pump gently", 3, eco);
    let pump_hard = connect(choose, "pump hard", 6, full);
    for mode in [eco, full] {
        connect(mode, "quiet day", -2, choose);
        connect(mode, "hot day", -5, choose);
    }

    // Indices carry over, so the tool's own edges are the strategy, and faults point into its
    // graph.
    let owner = |state: &State| if state.controllable { Player::Eve } else { Player::Adam };
    let game = Game::from_graph(&plant, owner, |transition| transition.litres)?;
    for edge in [pump_hard, pump_gently] {
        let controller = Strategy::from_edges(&game, [edge]);
        print!("always {}: ", plant[edge].action);
        match controller.verify(&game, Player::Eve, [choose], &Threshold::default()) {
            Ok(()) => println!("safe"),
            Err(refusal) => {
                println!("refused");
                let Fault::Cycle(cycle) = refusal.fault() else { return Err(refusal.into()) };
                for &step in cycle {
                    let Transition { action, litres } = plant[step];
                    println!("  in {}: {action}, {litres:+}", plant[game.source(step)].name);
                }
            }
        }
    }
    Ok(())
}
