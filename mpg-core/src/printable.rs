//! Users' text, for a terminal.

use std::borrow::Cow;

/// `text` with every character that a terminal would obey written as an escape: control characters,
/// and those that change the direction of writing.
///
/// ```
/// assert_eq!(mpg_core::printable("\u{1b}[2Jé\n"), r"\u{1b}[2Jé\n");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    let obeyed = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(obeyed) {
        return text.into();
    }
    let escape = |c| if obeyed(c) { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(escape).collect::<String>().into()
}
