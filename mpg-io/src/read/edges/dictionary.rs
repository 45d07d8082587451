//! The attributes of an edge as networkx prints them: `{'weight': 2.5, 'path': [1, 2]}`.

use crate::error::Flaw;

/// Calls `visit` with each key, value and offset of a value in `text`, which stands at `offset`.
pub(super) fn for_each_entry<'t>(
    text: &'t str,
    offset: usize,
    mut visit: impl FnMut(&'t str, &'t str, usize),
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
                    visit(key, bare(item), offset + at - item.len());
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

/// A value without its quotes, and without a type as in `np.float64(2.5)` or `Decimal('2.5')`.
fn bare(item: &str) -> &str {
    let item = item.trim_end();
    let call = item.strip_suffix(')').and_then(|call| call.split_once('('));
    let is_plain_type = |name: &str| name == "Decimal" || name.starts_with("np.");
    call.filter(|(name, _)| is_plain_type(name))
        .map_or(item, |(_, argument)| argument)
        .trim_matches(['\'', '"'])
}
