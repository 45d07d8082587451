//! Specifications whose answers are known.

use mpg_core::{Control, Player, Stopped, Threshold};
use mpg_goals::{Ending, Question};
use mpg_hoa::{Answer, Gain, Secured, Specification};

pub(crate) fn read(text: &str, gains: &[&str]) -> Specification {
    let gains = Vec::from_iter(gains.iter().map(|gain| gain.parse::<Gain>().unwrap()));
    Specification::read(text, &gains, &Control::default()).unwrap()
}

pub(crate) fn values(specification: &Specification) -> Answer {
    mpg_mealy::solve(specification, &Question::Values, &Control::default()).unwrap()
}

pub(crate) fn value(specification: &Specification) -> String {
    values(specification).states.value(0.into()).unwrap().to_string()
}

fn machine(
    specification: &Specification,
    tolerance: Option<&str>,
) -> Result<(usize, String), Stopped> {
    let (answer, tolerance) = (values(specification), tolerance.map(|text| text.parse().unwrap()));
    match mpg_mealy::controller(specification, &answer, tolerance.as_ref(), &Control::default())? {
        Some((machine, Secured::Mean(mean))) => Ok((machine.state_count(), mean.to_string())),
        other => panic!("{other:?}"),
    }
}

/// She must pay again and again.
const DUES: &str = r#"HOA: v1 Start: 0 AP: 1 "pay" controllable-AP: 0 Acceptance: 1 Inf(0)
    --BODY-- State: 0 [0] 0 {0} [!0] 0 --END--"#;

#[test]
fn a_machine_waits_no_longer_than_its_tolerance_needs() {
    let dues = read(DUES, &["pay=-7"]);
    assert_eq!(value(&dues), "0");
    for (tolerance, states, mean) in
        [("7", 1, "-7"), ("1", 7, "-1"), ("0.3", 24, "-7/24"), ("1/1000", 7000, "-1/1000")]
    {
        assert_eq!(machine(&dues, Some(tolerance)), Ok((states, mean.into())));
    }
    assert_eq!(machine(&dues, None), Ok((100, "-7/100".into())));
    assert!(matches!(machine(&dues, Some("0")), Err(Stopped::Unsuited(_))));
}

#[test]
fn a_tolerance_is_used_only_for_a_smaller_machine() {
    // A round of three steps gains 1 in each. Staying gains 9/10.
    let round = r#"HOA: v1 Start: 0 AP: 2 "go" "back" controllable-AP: 0 1 Acceptance: 0 t --BODY--
        State: 0 [!0&!1] 0 <0.9> [0&!1] 1 State: 1 [!0&!1] 2 State: 2 [!0&1] 0 <3> --END--"#;
    let round = read(round, &[]);
    assert_eq!(machine(&round, None), Ok((3, "1".into())));
    assert_eq!(machine(&round, Some("1/20")), Ok((3, "1".into())));
    assert_eq!(machine(&round, Some("1/10")), Ok((1, "9/10".into())));
}

#[test]
fn gains_are_exact_at_any_size() {
    let huge = format!("1{}", "0".repeat(40));
    let dues = read(DUES, &[&format!("pay={huge}"), "true=1/3"]);
    assert_eq!(value(&dues), format!("3{}1/3", "0".repeat(39)));
}

#[test]
fn a_losing_eve_holds_out_while_she_can() {
    // She must name the next input. State 3 is a sink, which she could enter at once.
    let oracle = r#"HOA: v1 Start: 0 AP: 3 "coin" "guess" "quit" controllable-AP: 1 2 Acceptance: 1 Fin(0)
        --BODY-- State: 0 [2] 3 [!2&1] 1 [!2&!1] 2 State: 1 [0] 0 [!0] 3 State: 2 [!0] 0 [0] 3
        State: 3 {0} [t] 3 --END--"#;
    let (oracle, control) = (read(oracle, &[]), Control::default());
    let answer =
        mpg_mealy::solve(&oracle, &Question::Winners(Threshold::default()), &control).unwrap();
    assert!(mpg_mealy::controller(&oracle, &answer, None, &control).unwrap().is_none());
    let run = mpg_mealy::play(&oracle, &answer, 0.into(), None, &control).unwrap();
    let [first, second] = &run.path[..] else { panic!("{run:?}") };
    assert_eq!(first.signals[2], Some(false));
    assert_eq!(second.signals, [first.signals[1].map(|guess| !guess), None, None]);
    assert_eq!(run.ending, Ending::Stuck(Player::Eve));
}

#[test]
fn in_a_split_game_too_eve_loses_if_there_is_no_transition() {
    let game = |players, body| {
        let header = r#"HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 0 t"#;
        read(&format!("{header} spot-state-player: {players} --BODY-- {body} --END--"), &["o=5"])
    };
    // This is how Spot may print a formula that nothing satisfies.
    assert_eq!(value(&game("0", "State: 0")), "-inf");
    assert_eq!(value(&game("0 1", "State: 0 [0] 1 State: 1 [t] 0")), "-inf");
    assert_eq!(value(&game("0 1", "State: 0 1 1 1 1 State: 1 0 0 0 0")), "5");
}

#[test]
fn without_controllable_signals_the_owner_picks_the_transition_and_the_signals() {
    let game = r#"HOA: v1 Start: 0 AP: 1 "p" spot-state-player: 0 1 Acceptance: 0 t --BODY--
        State: 0 [t] 1 <4> [0] 1 <1> State: 1 [t] 0 [t] 1 <-9> --END--"#;
    let game = read(game, &["p=2"]);
    assert_eq!(value(&game), "5/2");
    assert!(matches!(machine(&game, None), Err(Stopped::Unsuited(_))));
}
