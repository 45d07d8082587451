//! What the features add.

use std::time::Duration;

use mpg::baselines::Algorithm;
use mpg::files::ReadError;
use mpg::goals::Question;
use mpg::specifications::{Gain, Secured, Specification};
use mpg::{Control, Error, Player, Rational, Solver, Stopped, Threshold, Value};

use crate::questions::boat;

#[test]
fn a_file_is_read_and_its_errors_keep_their_details() -> Result<(), Error> {
    let solver = Solver::new();
    let input = solver.reader().with_owner(Player::Eve).read("pair", &b"a b 1\nb a 2\n"[..])?;
    let values = solver.values(input.model().arena())?;
    assert_eq!(values.distinct(), [Value::Finite(Rational::new(3, 2))]);
    assert!(matches!(solver.read("no such file"), Err(Error::Input(e)) if e.is::<ReadError>()));

    let hurried = solver.with_control(Control::default().with_timeout(Duration::ZERO));
    let error = hurried.reader().read("pair", &b"a b 1\nb a 2\n"[..]).unwrap_err();
    assert!(matches!(error.into(), Error::Stopped(Stopped::Deadline)));
    Ok(())
}

#[test]
fn a_specification_gives_a_machine() -> Result<(), Error> {
    let text = r#"HOA: v1  Start: 0  AP: 2 "request" "grant"  controllable-AP: 1
        Acceptance: 0 t  --BODY--
        State: 0  [!0 | 1] 0  [0 & !1] 1
        State: 1  [1] 0
        --END--"#;
    let solver = Solver::new();
    let specification = Specification::read(text, &[Gain::new("grant", -3)], solver.control())?;
    let answer = solver.specification(&specification, &Question::Values)?;
    let (machine, secured) = solver.machine(&specification, &answer, None)?.unwrap();
    assert_eq!(secured, Secured::Mean(Value::Finite(Rational::new(-3, 2))));
    assert_eq!(solver.judge(&specification, &machine, &Question::Values)?, Ok(secured));
    assert!(!solver.trace(&specification, &answer, 0.into(), None)?.cycle.is_empty());
    Ok(())
}

#[test]
fn every_algorithm_can_be_asked() -> Result<(), Error> {
    let (game, dock) = boat();
    for algorithm in Algorithm::ALL {
        let solution = Solver::new().winners_by(algorithm, &game, &Threshold::above(0))?;
        assert_eq!(solution.winner(dock), Player::Eve);
    }
    Ok(())
}
