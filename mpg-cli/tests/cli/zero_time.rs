//! Answers about games in which time stands still come back from their files, with or without the numbers
//! of their edges.

use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, Extremum, Solver, Threshold};
use mpg_io::{Answer, AnswerFormat, Format, Model, Reader, Report, SavedAnswer};
use serde_json::Value as Json;

#[test]
fn every_answer_tells_how_to_read_its_game_and_passes_again() {
    testing::check(500, |small: SmallGame| {
        let (mut text, control) = (Vec::new(), Control::default());
        Model::MeanPayoff(small.zero_time_game(true)).write(&mut text, Format::Arena).unwrap();
        let Ok(input) = Reader::new().allowing_zero_time().read("game", &text[..]) else {
            return assert_eq!(small.game().edge_count(), 0);
        };
        let game = input.model().arena();
        let cycle = |end| mpg_solve::best_cycle_with_critical_edges(game, end, &control).unwrap();
        let strict =
            mpg_solve::PotentialIteration::new().solve(game, &Threshold::above(0), &control);
        let answers = [
            Answer::Winners(strict.unwrap()),
            Answer::Biases(mpg_solve::biases(game).unwrap()),
            Answer::Cycle(cycle(Extremum::Least)),
            Answer::Cycle(cycle(Extremum::Greatest)),
        ];
        for answer in answers.iter().filter(|_| game.edge_count() > 0) {
            let (report, mut json, mut csv) =
                (Report::checked(&input, answer).unwrap(), vec![], vec![]);
            report.with_certificate().write(&mut json, AnswerFormat::Json).unwrap();
            report.write(&mut csv, AnswerFormat::Csv).unwrap();
            for file in [without_edge_numbers(&json), json, csv] {
                let saved = SavedAnswer::read("answer", &file[..], &control).unwrap();
                let again = saved.prepare(Reader::new()).read("game", &text[..]).unwrap();
                let claim = saved.answer_for(&again, None, &control).unwrap();
                assert_eq!(
                    claim.verify(again.model()),
                    Ok(()),
                    "{}",
                    String::from_utf8_lossy(&file)
                );
            }
        }
    });
}

fn without_edge_numbers(json: &[u8]) -> Vec<u8> {
    let mut answer: Json = serde_json::from_slice(json).unwrap();
    for (list, keys) in [("vertices", &["edge"][..]), ("cycle", &["edge", "weight", "time"])] {
        for entry in answer.get_mut(list).and_then(Json::as_array_mut).into_iter().flatten() {
            keys.iter().for_each(|key| _ = entry.as_object_mut().unwrap().remove(*key));
        }
    }
    answer.to_string().into()
}
