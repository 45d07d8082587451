//! What the fuzz targets assert.

use mpg_core::{Control, Int};
use mpg_io::{Format, Reader, write_game};

/// Reading `bytes`, as `format` or as whatever they look like, with times or without, must not
/// panic. A game that is read must come back from its own format with the same size, and from there
/// on be written the same.
pub fn read(bytes: &[u8], format: Option<Format>) {
    read_with(&Reader::new(), bytes, format);
    read_with(&Reader::new().with_ratio(), bytes, format);
}

fn read_with(plain: &Reader, bytes: &[u8], format: Option<Format>) {
    let reader = plain.clone().with_control(Control::default().with_memory_budget(1 << 22));
    let Ok(input) =
        format.map_or(reader.clone(), |format| reader.with_format(format)).read("fuzz", bytes)
    else {
        return;
    };
    let (game, format) = (input.model().arena(), input.format());
    // Printing huge numbers would take all the time.
    let denominators = [game.denominator(), game.time_denominator()];
    let numbers = game.times().unwrap_or_default().iter().chain(denominators);
    if numbers.map(Int::bits).fold(game.weight_bits(), usize::max) > 2000 {
        return;
    }
    let (mut first, mut second) = (Vec::new(), Vec::new());
    if write_game(&mut first, input.model(), format).is_err() {
        return;
    }
    let again = plain.clone().with_format(format).read("written", &first[..]).expect("reads back");
    assert_eq!(again.model().arena().vertex_count(), game.vertex_count());
    assert_eq!(again.model().arena().edge_count(), game.edge_count());
    write_game(&mut second, again.model(), format).expect("writes again");
    assert_eq!(String::from_utf8(first), String::from_utf8(second));
}
