//! A game built in code is reported, saved and read back like one from a file.

use mpg_core::{Cancel, Control, Game, Player, Rational, Stage, Stopped, Strategy, Value, Values};
use mpg_io::{Answer, AnswerFormat, Input, Model, ReadErrorKind, Reader, Report};

/// A loop of the weight 3/2 and the time 2, and its value.
fn pump() -> (Input, Answer) {
    let mut game = Game::builder();
    let idle = game.vertex(Player::Eve);
    let stroke = game.edge(idle, idle, Rational::new(3, 2));
    game.set_time(stroke, 2);
    let game = game.build().unwrap();
    let value = Value::Finite(Rational::new(3, 4));
    let values = Values::new([&value], Strategy::from_edges(&game, [stroke]));
    (Input::new("pump", Model::MeanPayoff(game)), Answer::Values(values))
}

fn saved(input: &Input, answer: &Answer) -> String {
    let mut text = Vec::new();
    Report::checked(input, answer).unwrap().write(&mut text, AnswerFormat::Json).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn a_built_game_is_reported_as_its_file_is() {
    let (built, answer) = pump();
    let read = Reader::new().with_ratio().read("pump", "0 MAX 0:1.5:2;".as_bytes()).unwrap();
    let text = saved(&built, &answer);
    assert_eq!(text, saved(&read, &answer));
    assert_eq!(Answer::read("answer", text.as_bytes(), built.model(), None).unwrap(), answer);
}

#[test]
fn the_checks_within_reporting_and_reading_can_be_cancelled() {
    let cancelled_by_checking = || {
        let cancel = Cancel::default();
        Control::default().with_cancel(&cancel).with_progress(move |now| {
            if now.stage == Stage::Checking {
                cancel.cancel();
            }
        })
    };
    let (input, answer) = pump();
    let report = Report::checked_with(&input, &answer, &cancelled_by_checking());
    assert_eq!(report.err(), Some(Stopped::Cancelled));

    // The values are more than was asked, so reading judges them.
    let text =
        r#"{"question":"winners","vertices":[{"id":0,"winner":"Eve","value":"3/4","move":0}]}"#;
    let read =
        |control| Answer::read_with("answer", text.as_bytes(), input.model(), None, &control);
    assert!(read(Control::default()).is_ok());
    let error = read(cancelled_by_checking()).unwrap_err();
    assert!(matches!(error.kind(), ReadErrorKind::Stopped(Stopped::Cancelled)), "{error}");
}
