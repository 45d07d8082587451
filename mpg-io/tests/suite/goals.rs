//! Priorities beside weights, and sets to visit.

use mpg_core::testing::{self, SmallGame};
use mpg_core::{Control, EdgeIndex, Game, Priority};
use mpg_goals::{Goal, Question, Set};
use mpg_io::{Answer, AnswerFormat, Format, Hint, Input, Model, Reader, Report, SavedAnswer};

fn read(reader: &Reader, text: &str) -> Result<Input, String> {
    reader.read("g", text.as_bytes()).map_err(|error| error.to_string())
}

fn weights(game: &Game) -> Vec<String> {
    game.graph().edge_indices().map(|edge| game.weight(edge).to_string()).collect()
}

/// Each edge with all that bears on play, in an order that no format changes.
fn listing(model: &Model) -> Vec<String> {
    let (game, goal) = (model.arena(), model.goal());
    let line = |edge: EdgeIndex| {
        let (source, target) = (game.source(edge), game.target(edge));
        let sets = Vec::from_iter(
            goal.sets().iter().map(|set| (set.name(), set.has_vertex(source), set.has_edge(edge))),
        );
        format!("{:?}", (source, target, game.owner(source), game.weight(edge), sets))
    };
    let mut lines = Vec::from_iter(game.graph().edge_indices().map(line));
    lines.sort();
    lines.push(format!("{:?}", goal.priorities()));
    lines
}

fn models(small: &SmallGame) -> [(Model, Reader); 2] {
    let (game, ranked) = (small.game(), small.steep_parity_game());
    let set = |name, step: usize| {
        Set::new(name, &game, |v| v.index() % step == 1, |e| e.index() % step == 2)
    };
    let sets = Goal::Visit(vec![set("a \"b\" <c>", 3), set("None", 99)]);
    [
        (
            Model::WithGoal(game.clone(), Goal::Parity(ranked.priorities().into())),
            Reader::new().with_parity(),
        ),
        (Model::WithGoal(game, sets), Reader::new().with_visit("a \"b\" <c>").with_visit("None")),
    ]
}

#[test]
fn a_goal_comes_back_or_its_loss_is_noted() {
    testing::check(100, |small: SmallGame| {
        for (model, reader) in models(&small).iter().filter(|_| small.game().edge_count() > 0) {
            for &format in Format::ALL {
                let mut text = Vec::new();
                let Ok(notes) = model.write(&mut text, format) else { continue };
                let is_lost = |note: String| {
                    note == "the priorities are lost" || note == "the sets to visit are lost"
                };
                match reader.read("g", &text[..]) {
                    Ok(input) if *input.model().goal() != Goal::None => {
                        assert_eq!(listing(input.model()), listing(model), "{format}")
                    }
                    _ => assert!(notes.iter().map(ToString::to_string).any(is_lost), "{format}"),
                }
            }
        }
    });
}

#[test]
fn answers_and_controllers_come_back_whole() {
    testing::check(100, |small: SmallGame| {
        let control = Control::default();
        for (model, _) in models(&small).into_iter().filter(|_| small.game().vertex_count() > 0) {
            let input = Input::new("g", model);
            let task = input.model().task().unwrap();
            for question in [
                Question::Values,
                Question::Winners(Default::default()),
                Question::LeastCapacity(0.into()),
            ] {
                let answer = mpg_synth::solve(task, &question, &control).unwrap();
                let run = mpg_synth::play(task, &answer, 0.into(), None, &control).unwrap();
                let controller = mpg_synth::controller(task, &answer, None, &control).unwrap();
                for answer in [Answer::Goal(answer), Answer::Controller(controller)] {
                    let (report, mut text) =
                        (Report::checked(&input, &answer).unwrap(), Vec::new());
                    report
                        .with_certificate()
                        .with_run(&run)
                        .write(&mut text, AnswerFormat::Json)
                        .unwrap();
                    let saved = SavedAnswer::read("a", &text[..], &control).unwrap();
                    assert_eq!(saved.answer_for(&input, None, &control), Ok(answer));
                }
            }
        }
    });
}

#[test]
fn pgsolver_may_have_a_weight_for_each_edge_or_for_each_vertex() {
    let cases = [
        (
            "parity 1;\n0 1 0 0,1 2,-0.5;\n1 2 1 0 1/3;",
            Format::PgsolverWeights,
            vec!["2", "-1/2", "1/3"],
        ),
        (
            "parity 2;\n2 5 1;\n0 1 0 1 \"a\" 7\n1 2 1 0,2 \"b \"c\" 1 d\" 3,+4\n",
            Format::PgsolverWeights,
            vec!["7", "3", "4"],
        ),
        (
            "parity 1;\n0 1 0 1 \"\" -6;\n1 2 1 0,1 \"b\" 1e1; # end",
            Format::PgsolverVertexWeights,
            vec!["-6", "10", "10"],
        ),
        ("parity 1;\n0 1 0 1 \"a\" 2;\n1 2 1 \"b\" 9;", Format::PgsolverVertexWeights, vec!["2"]),
    ];
    for (text, format, expected) in cases {
        let input = read(&Reader::new(), text).unwrap();
        assert_eq!(
            (input.format(), weights(input.model().arena())),
            (format, expected.iter().map(|&w| w.into()).collect())
        );
        assert!(input.model().goal().priorities().unwrap().contains(&Priority(2)));
        let is_noted = input.notes().iter().any(|note| note.contains("the lowest"));
        assert_eq!(is_noted, format == Format::PgsolverVertexWeights);
        let graph = read(&Reader::new().ignoring_owners(), text).unwrap();
        assert!(
            graph.model().mean_payoff().is_some()
                && graph.notes().iter().any(|note| note.contains("priorities"))
        );
    }
}

#[test]
fn priorities_beside_weights_count_only_on_request() {
    let text = "digraph { a [player=0, priority=3]; a -> a [weight=1] }";
    let plain = read(&Reader::new(), text).unwrap();
    assert_eq!(
        (plain.model().goal(), plain.hinted_notes()[0].hint()),
        (&Goal::None, Some(Hint::Parity))
    );
    let both = read(&Reader::new().with_parity(), text).unwrap();
    assert_eq!((both.model().goal(), both.notes()), (&Goal::parity([3]), &[][..]));
    assert!(
        read(&Reader::new().with_parity(), &text.replace("weight=1", ""))
            .unwrap()
            .model()
            .parity()
            .is_some()
    );
}

#[test]
fn a_set_is_read_from_every_edge_of_a_long_list() {
    let marks = || (0..3000).map(|edge| edge % 7 == 0);
    let dot = marks().map(|mark| format!("a -> a [weight=1, x={}];\n", u8::from(mark)));
    let json = marks().map(|mark| {
        format!(
            r#"{{"source": 0, "target": 0, "weight": 1, "x": {}}}"#,
            if mark { "1.0" } else { "NaN" }
        )
    });
    let texts = [
        format!("digraph {{ {} }}", dot.collect::<String>()),
        format!(
            r#"{{"nodes": [{{"id": 0}}], "edges": [{}]}}"#,
            json.collect::<Vec<_>>().join(",\n")
        ),
    ];
    for text in texts {
        let input = read(&Reader::new().with_visit("X"), &text).unwrap();
        let set = &input.model().goal().sets()[0];
        assert!(
            input.model().arena().graph().edge_indices().map(|edge| set.has_edge(edge)).eq(marks())
        );
    }
}

#[test]
fn networkx_names_the_initial_vertex_in_an_attribute_of_the_graph() {
    let json = r#"{"graph": {"initial": "ID"}, "nodes": [{"id": "a"}, {"id": "b"}], "edges": []}"#;
    let graphml = r#"<graphml><key id="k" for="graph" attr.name="initial"/>
        <graph edgedefault="directed"><data key="k">ID</data><node id="a"/><node id="b"/></graph></graphml>"#;
    for text in [json, graphml] {
        let [named, unknown] =
            ["b", "c"].map(|id| read(&Reader::new(), &text.replace("ID", id)).unwrap());
        assert_eq!((named.model().arena().initial(), named.losses().len()), (Some(1.into()), 0));
        assert_eq!((unknown.model().arena().initial(), unknown.losses().len()), (None, 1));
    }
}

#[test]
fn a_faulty_goal_is_refused_with_its_place() {
    let (plain, parity, visit) =
        (Reader::new(), Reader::new().with_parity(), Reader::new().with_visit("x"));
    let cases = [
        (
            &plain,
            "parity 1;\n0 1 0 0,1 2,3;\n1 2 1 0,1 4;",
            "g:3:12: this vertex should have one weight for each of its targets",
        ),
        (
            &plain,
            "parity 1;\n0 1 0 0,1 2,3;\n1 2 1 0;",
            "g:3:8: this vertex should have one weight for each",
        ),
        (
            &plain,
            "parity 1;\n0 1 0 0,1 \"\" 2;\n1 2 1 0,1 \"\" 4,5;",
            "g:3:16: this vertex should have one weight, as",
        ),
        (&plain, "parity 1;\n0 -1 0 0 2;\n1 2 1 0 4;", "g:2:3: a priority lies between"),
        (
            &parity,
            "digraph { a [priority=x]; a -> a [weight=1] }",
            "g:1:23: a priority is a whole number",
        ),
        (
            &parity,
            "source,target,weight,priority\na,a,1,2",
            "DOT, JSON and GraphML, and this is csv",
        ),
        (
            &visit,
            "digraph { a [x=maybe]; a -> a [weight=1] }",
            "g:1:16: \"x\" must be true or false",
        ),
        (
            &visit,
            "digraph { a [z=true]; a -> a [weight=1] }",
            "the attribute \"x\"; the attribute \"z\" of the vertices",
        ),
    ];
    for (reader, text, cause) in cases {
        let error = read(reader, text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
