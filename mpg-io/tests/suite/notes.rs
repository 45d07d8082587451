//! A note carries its hint, and its text alone gives the same one.

use mpg_core::{Player, Value};
use mpg_io::{Format, Hint, Note, Reader, write_game};

/// The hints of `notes`, which must be what `texts` say.
fn hints(notes: &[Note], texts: &[String]) -> Vec<Hint> {
    assert_eq!(Vec::from_iter(notes.iter().map(Note::to_string)), texts);
    for (note, text) in notes.iter().zip(texts) {
        assert_eq!(note.hint(), Hint::for_note(text), "{text}");
    }
    notes.iter().filter_map(Note::hint).collect()
}

#[test]
fn notes_on_reading_name_the_setting_that_bears_on_them() {
    let (game, graph) = (Reader::new, || Reader::new().ignoring_owners());
    let cases = [
        (game(), "a a 1", Some(Hint::Owner(Some(Player::Eve)))),
        (game().with_owner(Player::Eve), "0 MAX 0:1;", Some(Hint::Owner(None))),
        (game().with_weight("toll"), "0 MAX 0:1;", Some(Hint::Weight)),
        (game(), "0 MAX 0:1:2;", Some(Hint::Ratio)),
        (game().with_ratio(), "0 MAX 0:1:2,0:1;", Some(Hint::DefaultTime)),
        (graph().with_ratio(), "a a 1 2", Some(Hint::Time)),
        (graph().with_no_edge(Value::Finite(9.into())), "1 2\n3 4", Some(Hint::NoEdge)),
        (graph(), "0 1 5\n1 2 5\n2 0 5", Some(Hint::Format(Some(Format::Matrix)))),
        (game(), "0 MAX;", None),
    ];
    for (reader, file, hint) in cases {
        let input = reader.read("f", file.as_bytes()).unwrap();
        assert_eq!(input.notes().len(), 1, "{file}: {:?}", input.notes());
        assert_eq!(hints(input.hinted_notes(), input.notes()), hint.as_slice(), "{file}");
    }
}

#[test]
fn notes_on_writing_do_too() {
    let model = Reader::new().read("f", "0 MAX 0:1;".as_bytes()).unwrap().into_model();
    let cases = [
        (Format::Arena, None),
        (Format::Dimacs, Some(Hint::Owner(Some(Player::Eve)))),
        (Format::VertexWeights, Some(Hint::Format(Some(Format::VertexWeights)))),
    ];
    for (format, hint) in cases {
        let (mut file, mut same) = (Vec::new(), Vec::new());
        let notes = model.write(&mut file, format).unwrap();
        assert_eq!(hints(&notes, &write_game(&mut same, &model, format).unwrap()), hint.as_slice());
        assert_eq!(file, same);
    }
}
