//! Ratio games of two players, and rounded numbers.

use crate::Folder;

/// Eve's heavier edge is the slower one. By means she would get 9/2 everywhere.
const GAME: &str = "0 MAX 1:10:9,1:3:1/2;\n1 MIN 0:-1,1:7:2;\n";

#[test]
fn credits_and_parity_have_no_ratio_form() {
    let folder = Folder::with(&[("g", GAME), ("p", "parity 0; 0 2 0 0;")]);
    for call in ["credits g --ratio", "draw g --credits --time t", "solve p --ratio"] {
        folder.fails(call, 2, "no ratio form");
    }
}

#[test]
fn decimals_round_what_people_read_and_nothing_that_is_saved() {
    let folder = Folder::with(&[("g", "0 MAX 1:-1/3;\n1 MAX 0:5/3;")]);
    assert!(folder.ok("values g --decimals 3").contains("every value is 0.667"));
    assert!(folder.ok("credits g --decimals 2").contains("Eve     0.33"));
    for format in ["json", "csv"] {
        let exact = format!("values g --format {format}");
        assert_eq!(folder.ok(&format!("{exact} --decimals 1")), folder.ok(&exact));
    }
}
