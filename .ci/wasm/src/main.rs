//! Reads, solves and checks a game on a target without threads, files or a clock. `.ci/run` builds
//! this for `wasm32-unknown-unknown`, where a failed assertion traps.

use std::error::Error;
use std::num::NonZeroUsize;
use std::time::Duration;

use mpg_algorithms::Algorithm;
use mpg_core::{Cancel, Control, Player, Solver, Stopped, Threshold};
use mpg_io::Reader;
use mpg_mealy::mpg_hoa::Specification;
use mpg_synth::mpg_goals::Question;

fn main() -> Result<(), Box<dyn Error>> {
    let input = Reader::new().read("game", "0 MAX 1:-2,0:-1; 1 MIN 0:7,0:3;".as_bytes())?;
    let game = input.model().arena();
    for algorithm in Algorithm::ALL {
        let solution = algorithm.solve(game, &Threshold::default(), &Control::default())?;
        solution.verify(game)?;
        assert_eq!(solution.winners(), [Player::Eve; 2]);
    }

    let (task, control) = (input.model().task()?, Control::default());
    let least = mpg_synth::solve(task, &Question::LeastCapacity(0.into()), &control)?;
    least.verify(task, &control)??;
    assert_eq!(least.capacity(), Some(&2.into()));

    let text = r#"HOA: v1 Start: 0 AP: 1 "pay" controllable-AP: 0 Acceptance: 1 Inf(0)
        --BODY-- State: 0 [0] 0 <-1> {0} [!0] 0 --END--"#;
    let dues = Specification::read(text, &[], &control)?;
    let answer = mpg_mealy::solve(&dues, &Question::Values, &control)?;
    let machine = mpg_mealy::controller(&dues, &answer, None, &control)?;
    assert_eq!(machine.map(|(machine, _)| machine.state_count()), Some(100));

    let mut session = mpg::Session::new(game.clone(), Threshold::default());
    session.solve(&control)?;
    session.set_weight(session.edge_id(0.into())?, -9)?;
    assert_eq!(session.solve(&control)?.len(), 2);

    let moves = |&wear: &i64| Ok::<_, mpg::Error>([((), 5 - wear, wear + 1), ((), -12, 0)]);
    let decision = mpg::Solver::new().decide(0, |_| Player::Eve, moves, &Threshold::default())?;
    assert_eq!(decision.winner(), Some(Player::Eve));

    let value = |control: Control| {
        mpg_solve::values_with(game, &control).map(|values| values.value(0.into()).to_string())
    };
    assert_eq!(value(Control::default().with_threads(NonZeroUsize::MIN))?, "1/2");

    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(value(Control::default().with_cancel(&cancel)), Err(Stopped::Cancelled));

    let timed = value(Control::default().with_timeout(Duration::from_secs(60)));
    assert_eq!(matches!(timed, Err(Stopped::Unsuited(_))), cfg!(target_family = "wasm"));
    Ok(())
}
