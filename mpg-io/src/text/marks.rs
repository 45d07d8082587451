//! Decimal points and commas, and the marks of thousands that look like them.

use super::Text;
use super::escape::quoted;
use super::flaw::Flaw;

/// What the weights of a table have shown about the two marks.
pub(crate) struct DecimalMarks {
    point: Mark,
    comma: Mark,
}

struct Mark {
    symbol: char,
    /// Whether the table is known to use it for decimals.
    is_decimal: bool,
    /// The error for the first weight in which it could also mark thousands.
    doubt: Option<Flaw>,
}

impl DecimalMarks {
    pub(crate) fn new(separator: u8) -> Self {
        let mark = |symbol, is_decimal| Mark { symbol, is_decimal, doubt: None };
        Self { point: mark('.', separator != b';'), comma: mark(',', false) }
    }

    /// `number`, which errors call `what`, with a point for a decimal comma.
    #[inline(always)]
    pub(crate) fn with_point<'t>(&mut self, what: &str, number: Text<'t>) -> Text<'t> {
        let mut marks = number.bytes().filter(|byte| matches!(byte, b'.' | b','));
        match (marks.next(), marks.next()) {
            (Some(b'.'), None) => self.point.learn(what, &number),
            (Some(_), None) => {
                self.comma.learn(what, &number);
                return Text::new(number.replace(',', "."), number.offset);
            }
            _ => {}
        }
        number
    }

    /// Takes in what `later` rows have shown.
    pub(crate) fn extend(&mut self, later: Self) {
        for (own, later) in [(&mut self.point, later.point), (&mut self.comma, later.comma)] {
            own.is_decimal |= later.is_decimal;
            own.doubt = own.doubt.take().or(later.doubt);
        }
    }

    /// Refuses a weight that the whole table leaves in doubt.
    pub(crate) fn check(&mut self) -> Result<(), Flaw> {
        let point = self.point.doubt.take_if(|_| self.comma.is_decimal || !self.point.is_decimal);
        point.or(self.comma.doubt.take_if(|_| !self.comma.is_decimal)).map_or(Ok(()), Err)
    }
}

impl Mark {
    fn learn(&mut self, what: &str, number: &Text<'_>) {
        if self.is_decimal && self.doubt.is_some() {
            return;
        }
        if !could_be_thousands(number, self.symbol) {
            self.is_decimal = true;
        } else if self.doubt.is_none() {
            let (shown, whole) = (quoted(number), number.replace(self.symbol, ""));
            let cause = format!(
                "the {what} {shown} is ambiguous; write {whole} for thousands, or add a 0 for decimals"
            );
            self.doubt = Some(number.flaw(cause));
        }
    }
}

fn could_be_thousands(number: &str, mark: char) -> bool {
    let Some((lead, group)) = number.trim_start_matches(['+', '-', '−']).split_once(mark) else {
        return false;
    };
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&lead.len())
        && !lead.starts_with('0')
        && group.len() == 3
        && digits(lead)
        && digits(group)
}
