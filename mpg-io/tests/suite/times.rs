//! Where each format has its times, and what saved answers about ratios mean.

use mpg_core::{EdgeIndex, Game, Rational, Threshold};
use mpg_io::{Answer, Hint, Input, Model, ReadError, Reader};

fn ratio(text: &str) -> Result<Input, ReadError> {
    Reader::new().with_ratio().read("f", text.as_bytes())
}

fn times(input: &Input) -> Vec<String> {
    let game = input.model().arena();
    game.graph().edge_indices().map(|edge| game.time(edge).to_string()).collect()
}

/// Three loops. The first and the last have no time, and the second takes 5/2.
const SPELLINGS: [&str; 11] = [
    "0 MAX 0:1,0:2 : 5/2 ,0:3;",
    "p x 1 3\na 1 1 1\na 1 1 2 2.5\na 1 1 3\n",
    "from,Time,to,weight\np,,p,1\np,2.5,p,2\np,,p,3\n",
    "from,to,weight,time\np,p,1,NA\np,p,2,2.5\np,p,3,nan\n",
    "from;to;weight;transit\np;p;1;\np;p;2;2,5\np;p;3;\n",
    "# source target weight time\np p 1 1\np p 2 25e-1\np p 3\n",
    "p p {'weight': 1}\np p {'weight': 2, 'time': 2.5}\np p {'weight': 3}",
    "digraph { p -> p [label=1]; edge [transit=2.5]; p -> p [label=2]; p -> p [label=3, transit=\"\"] }",
    r#"{"nodes": [{"id": 0, "weight": 1}], "edges": [{"from": 0, "to": 0},
        {"from": 0, "to": 0, "time": "5/2"}, {"from": 0, "to": 0, "time": null}]}"#,
    r#"{"nodes": [{"id": 0, "weight": 1}], "edges": [{"from": 0, "to": 0},
        {"from": 0, "to": 0, "data": {"transit": 2.5}}, {"from": 0, "to": 0}]}"#,
    r#"<graphml><key id="weight" for="edge"><default>1</default></key><key id="d" attr.name="time"/>
        <graph><node id="p"/><edge source="p" target="p"/>
        <edge source="p" target="p"><data key="d"> 2.5 </data></edge><edge source="p" target="p"/></graph></graphml>"#,
];

#[test]
fn times_are_read_where_asked_for_and_are_one_by_default() {
    for text in SPELLINGS {
        assert_eq!(times(&ratio(text).unwrap()), ["1", "5/2", "1"], "{text}");
    }
}

#[test]
fn an_omitted_time_gets_a_note_or_the_default() {
    for text in SPELLINGS.into_iter().filter(|text| !text.starts_with('#')) {
        let has_note = |input: &Input| {
            input.notes().iter().any(|note| Hint::for_note(note) == Some(Hint::DefaultTime))
        };
        let reader = Reader::new().with_default_time(Rational::new(1, 3));
        let input = reader.read("f", text.as_bytes()).unwrap();
        assert_eq!(times(&input), ["1/3", "5/2", "1/3"], "{text}");
        assert_eq!(*input.model().arena().time_denominator(), 6.into());
        assert!(!has_note(&input) && has_note(&ratio(text).unwrap()), "{text}");
    }
    assert_eq!(ratio("0 MAX 0:1:2;").unwrap().notes(), [""; 0]);
    let negative = Reader::new().with_default_time(-1).read("f", &b"0 MAX 0:1:2;"[..]);
    assert_eq!(negative.unwrap_err().hint(), Some(Hint::DefaultTime));
}

#[test]
fn times_that_are_not_asked_for_only_get_a_note() {
    for text in SPELLINGS {
        let input = Reader::new().read("f", text.as_bytes()).unwrap();
        assert_eq!(input.model().arena().times(), None, "{text}");
        assert!(
            input.notes().iter().any(|note| Hint::for_note(note) == Some(Hint::Ratio)),
            "{text}"
        );
    }
}

#[test]
fn times_stay_with_their_edges_across_the_pieces_of_a_long_file() {
    let time = |vertex: usize| if vertex % 40_000 == 7 { ":1/3" } else { "" };
    let text: String = (0..100_000).map(|v| format!("{v} MAX {v}:1{};\n", time(v))).collect();
    let times = times(&ratio(&text).unwrap());
    let thirds = (0..times.len()).filter(|&edge| times[edge] != "1");
    assert_eq!(thirds.collect::<Vec<_>>(), [7, 40_007, 80_007]);
}

#[test]
fn a_row_with_a_time_is_not_taken_for_another_format() {
    for row in ["p q 1 4", "a 1 2 4", "0 0 1 4"] {
        assert_eq!(times(&ratio(&format!("# source target weight time\n{row}\n")).unwrap()), ["4"]);
    }
}

#[test]
fn a_picked_name_is_the_only_one_that_holds_times() {
    for (name, text) in [
        ("Delay", "delay,a,b,weight,time\n4,p,p,1,9\n"),
        ("5", "v v 1 9 4\n"),
        ("delay", "digraph { p -> p [label=1, time=9, delay=4] }"),
        ("weight", "digraph { p -> p [label=1, weight=4] }"),
        ("reward", "from,to,weight,reward\np,p,1,4\n"),
    ] {
        let input = Reader::new().with_time(name).read("f", text.as_bytes()).unwrap();
        assert_eq!(times(&input), ["4"], "{text}");
        assert_eq!(input.model().arena().weight(EdgeIndex::new(0)), Rational::from(1), "{text}");
    }
}

#[test]
fn a_doubt_about_where_the_times_are_gets_a_note() {
    for text in [
        "v v 1 4\n",
        "from,to,weight,transit,time\np,p,1,9,4\n",
        "digraph { p -> p [label=1, time=4, transit=9] }",
    ] {
        let input = ratio(text).unwrap();
        assert_eq!(times(&input), ["4"], "{text}");
        assert!(
            input.notes().iter().any(|note| Hint::for_note(note) == Some(Hint::Time)),
            "{text}"
        );
    }
}

#[test]
fn bad_or_missing_times_are_refused_with_their_cause() {
    for (text, expected) in [
        ("0 MAX 0:1:-2;", "f:1:11: the time \"-2\" is negative"),
        ("0 MAX 0:1:;", "f:1:11: expected a time, found ';'"),
        ("p x 1 1\na 1 1 4 -0.5\n", "f:2:9: the time \"-0.5\" is negative"),
        ("from,to,weight,time\np,p,1,soon\n", "f:2:7: the time \"soon\" is"),
        ("from;to;weight;time\np;p;1;1,500\n", "f:2:7: the time \"1,500\" is ambiguous"),
        ("from,to,weight,time\np,q,1,0\nq,p,1,0\n", "has the total time zero"),
        ("from,to,weight\np,p,1\n", "f: no edge has a time called"),
        ("0 MAX 0:1;", "f: no edge has a time, as in"),
        ("energy 1; 0 0 0 1;", "energy cannot hold any"),
        ("parity 0; 0 2 0 0;", "a parity game has no ratio form"),
        ("digraph { p [priority=2]; p -> p [time=2] }", "a parity game has no ratio form"),
    ] {
        let error = ratio(text).unwrap_err().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

fn verdict(model: &Model, saved: &str, threshold: Option<Threshold>) -> Result<(), String> {
    let answer = Answer::read("a", saved.as_bytes(), model, threshold);
    answer.map_err(|error| error.to_string())?.verify(model).map_err(|refusal| refusal.to_string())
}

#[test]
fn a_move_without_its_edge_means_the_best_at_the_level_and_not_the_heaviest() {
    let input = ratio("0 MAX 0:10:10,0:3:1;").unwrap();
    assert_eq!(verdict(input.model(), "id,value,move\n0,3,0\n", None), Ok(()));
    assert_eq!(verdict(input.model(), "0 0 0;", Some(Threshold::at_least(2))), Ok(()));
    assert!(verdict(input.model(), "id,value,move,edge\n0,3,0,0\n", None).is_err());
}

#[test]
fn saved_potentials_count_in_the_least_denominator_of_the_times() {
    let mut game = Game::builder();
    let [a, b] = [game.vertex(mpg_core::Player::Eve), game.vertex(mpg_core::Player::Eve)];
    for (edge, time) in [(game.edge(a, b, 5), 6), (game.edge(b, a, -5), 12)] {
        game.set_time(edge, time);
    }
    game.set_time_denominator(6);
    let saved = "id,winner,move,potential\n0,eve,1,0\n1,eve,0,5\n";
    assert_eq!(verdict(&Model::MeanPayoff(game.build().unwrap()), saved, None), Ok(()));
}

#[test]
fn an_answer_about_ratios_is_not_taken_for_one_about_means() {
    let input = Reader::new().read("f", "0 MAX 0:3:1;".as_bytes()).unwrap();
    for saved in [
        "id,value,move,ratio\n0,3,0,true\n",
        "source,target,min_ratio\n0,0,3\n",
        r#"{"ratio": true, "vertices": [{"id": "0", "value": "3", "move": "0"}]}"#,
    ] {
        assert!(
            verdict(input.model(), saved, None).unwrap_err().contains("about ratios"),
            "{saved}"
        );
    }
}

#[test]
fn all_that_a_saved_cycle_claims_is_judged() {
    let input = ratio("0 MAX 1:4:1,1:6:3,0:9;\n1 MIN 0:0;").unwrap();
    let good = r#"{"question": "cycle", "max": false, "value": "3/2",
        "cycle": [{"source": "0", "target": "1", "weight": "6", "time": "3"}, {"source": "1", "target": "0", "edge": 3}],
        "critical": [{"source": "0", "target": "1"}, {"source": "1", "target": "0"}],
        "vertices": [{"id": "0", "potential": "0"}, {"id": "1", "potential": "3"}]}"#;
    assert_eq!(verdict(input.model(), good, None), Ok(()));
    for (right, wrong) in [
        ("false", "true"),
        ("3/2", "2"),
        (r#""weight": "6""#, r#""weight": "4""#),
        (r#""time": "3""#, r#""time": "1""#),
        (r#""edge": 3"#, r#""edge": 2"#),
        (r#"{"source": "0", "target": "1"}, "#, ""),
        (r#""potential": "3""#, r#""potential": "2""#),
        (r#""potential": "3""#, r#""potential": "3", "winner": "eve""#),
        (r#""max": false"#, r#""threshold": 1"#),
    ] {
        assert!(verdict(input.model(), &good.replace(right, wrong), None).is_err(), "{wrong}");
    }
    let table = "step,source,target,min_ratio\n2,1,0,3/2\n1,0,1,3/2\n";
    assert_eq!(verdict(input.model(), table, None), Ok(()));
    assert!(verdict(input.model(), &table.replacen("3/2", "1", 1), None).is_err());
}

#[test]
fn claims_that_belong_to_another_question_are_refused() {
    let input = Reader::new().read("f", "0 MAX 0:4;".as_bytes()).unwrap();
    let verdict = |saved: &str| verdict(input.model(), saved, None);
    let values = |field: &str| {
        format!(
            r#"{{"question":"values",{field}"vertices":[{{"id":"0","move":"0","value":"4"}}]}}"#
        )
    };
    assert_eq!(verdict(&values("")), Ok(()));
    for field in [
        r#""value":"9","#,
        r#""cycle":[],"#,
        r#""critical":[],"#,
        r#""max":true,"#,
        r#""winner":"adam","#,
    ] {
        assert!(verdict(&values(field)).unwrap_err().contains("belongs to"), "{field}");
    }
    for table in [
        "id,value,move,min_mean\n0,4,0,9\n",
        "source,target,min_mean,max_mean\n0,0,4,9\n",
        "source,target,min_mean,winner\n0,0,4,adam\n",
    ] {
        assert!(verdict(table).unwrap_err().contains("another question"), "{table}");
    }
}

#[test]
fn a_header_in_a_comment_tells_the_weight_from_the_time() {
    for text in [
        "# u v time weight\nq q 2 5\n",
        "# FromNodeId\tToNodeId\tTime\tWeight\nq\tq\t2\t5\n",
        "# FromNodeId ToNodeId Time Weight\nq\tq\t2\t5\n",
        "% one, other, transit, reward\nq q 2 5\n",
        "# weight time u v\n5 2 7 7\n",
        "# u v w time\nq q 5 2\n",
        "# the weight comes first\nq q 5 2\n",
    ] {
        let input = ratio(text).unwrap();
        assert_eq!(input.model().arena().weight(EdgeIndex::new(0)), Rational::from(5), "{text}");
        assert_eq!(times(&input), ["2"], "{text}");
    }
    let picking = Reader::new().with_weight("toll").with_time("delay");
    assert_eq!(times(&picking.read("f", &b"# a b delay toll\nq q 2 5"[..]).unwrap()), ["2"]);
    assert_eq!(ratio("# u v time toll\nq q 2 5").unwrap_err().hint(), Some(Hint::Weight));
}

#[test]
fn a_time_on_a_vertex_gets_a_note() {
    for text in [
        "digraph { p -> p [weight=1, time=2]; p [time=5] }",
        r#"{"nodes": [{"id": 0, "transit": 5}], "edges": [{"from": 0, "to": 0, "weight": 1, "time": 2}]}"#,
        r#"<graphml><graph><node id="p"><data key="time">5</data></node><edge source="p" target="p">
            <data key="weight">1</data><data key="time">2</data></edge></graph></graphml>"#,
    ] {
        assert!(ratio(text).unwrap().notes().concat().contains("times on vertices"), "{text}");
    }
}
