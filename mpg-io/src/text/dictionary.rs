//! The attributes of an edge as networkx prints them: `{'weight': 2.5, 'path': [1, 2]}`.

use std::borrow::Cow;

use super::Text;
use super::flaw::Flaw;

/// Calls `visit` with each key and value in `text`, which stands at `offset`.
pub(crate) fn for_each_entry<'t>(
    text: &'t str,
    offset: usize,
    mut visit: impl FnMut(&str, Text<'t>) -> Result<(), Flaw>,
) -> Result<(), Flaw> {
    let (mut depth, mut quote, mut escaped) = (0_usize, None, false);
    let (mut start, mut key) = (1, None);
    let bytes = text.bytes().enumerate().take_while(|_| text.starts_with('{'));
    for (at, byte) in bytes {
        match (quote, byte) {
            (Some(_), _) if escaped || byte == b'\\' => escaped = !escaped,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'{' | b'[' | b'(') => depth += 1,
            (None, b'}' | b']' | b')') if depth > 1 => depth -= 1,
            (None, b':' | b',' | b'}') if depth == 1 => {
                let item = text[start..at].trim_start();
                if byte == b':' {
                    key = Some(bare(item));
                } else if let Some(key) = key.take() {
                    visit(&key, Text { content: bare(item), offset: offset + at - item.len() })?;
                }
                start = at + 1;
                if byte == b'}' {
                    let rest = text[start..].trim_start();
                    if rest.is_empty() || rest.starts_with('#') {
                        return Ok(());
                    }
                    return Err(Flaw::at(offset + start, "expected the end of the line"));
                }
            }
            _ => {}
        }
    }
    Err(Flaw::at(offset, "expected attributes between { and }; is the file cut short?"))
}

/// A value without its quotes, and without a type as in `np.float64(2.5)` or `Fraction(1, 3)`.
fn bare(item: &str) -> Cow<'_, str> {
    let item = item.trim_end();
    let value = match item.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some(("Fraction", terms)) => return terms.replace(", ", "/").into(),
        Some((name, argument)) if name == "Decimal" || name.starts_with("np.") => argument,
        _ => item,
    };
    value.trim_matches(['\'', '"']).into()
}
