//! Which entries of a matrix are edges.

use mpg_core::{Rational, Value};

use crate::error::Flaw;
use crate::hint::{NO_EDGE_UNUSED, ZEROS_ARE_EDGES};
use crate::read::{Context, Growth, Reader, digits};
use crate::text::words::NoNumber;

/// What the entries so far have shown.
pub(crate) struct Entries<'a> {
    no_edge: Option<&'a Value>,
    /// The last spelling of that number, which most others share.
    spelling: String,
    /// Where the first `inf` and the first `-inf` stand.
    infinities: [Option<usize>; 2],
    has_gaps: bool,
    has_zeros: bool,
}

impl<'a> Entries<'a> {
    pub(crate) fn new(reader: &'a Reader) -> Self {
        Self {
            no_edge: reader.no_edge.as_ref(),
            spelling: String::new(),
            infinities: [None; 2],
            has_gaps: false,
            has_zeros: false,
        }
    }

    /// Whether `entry`, which stands at `offset`, is an edge.
    #[inline]
    pub(crate) fn is_edge(
        &mut self,
        entry: &str,
        offset: usize,
        growth: &Growth,
    ) -> Result<bool, Flaw> {
        if let Some(gap) = NoNumber::of(entry) {
            self.has_gaps = true;
            if gap != NoNumber::Missing {
                self.infinities[usize::from(gap == NoNumber::NegInfinity)].get_or_insert(offset);
            }
            return self.check().map(|()| false);
        }
        let Some(no_edge) = self.no_edge.and_then(Value::finite) else {
            self.has_zeros = self.has_zeros || is_zero(entry);
            return Ok(true);
        };
        if entry == self.spelling {
            return Ok(false);
        }
        let is_edge = match digits::integer(entry) {
            Some(whole) => Rational::from(whole) != *no_edge,
            None => {
                growth.number("the weight", entry, offset)? != *no_edge
                    && !is_printed_double(entry, no_edge)
            }
        };
        if !is_edge {
            entry.clone_into(&mut self.spelling);
        }
        Ok(is_edge)
    }

    /// Whether a whole number needs no more than [`count`](Self::count).
    pub(crate) fn are_all_numbers_edges(&self) -> bool {
        self.no_edge.is_none()
    }

    /// Takes in an `entry` that is an edge.
    #[inline]
    pub(crate) fn count(&mut self, entry: i64) {
        self.has_zeros |= entry == 0;
    }

    /// Takes in what `later` entries have shown.
    pub(crate) fn extend(&mut self, later: &Self) -> Result<(), Flaw> {
        self.has_gaps |= later.has_gaps;
        self.has_zeros |= later.has_zeros;
        if self.spelling.is_empty() {
            self.spelling.clone_from(&later.spelling);
        }
        self.infinities = [0, 1].map(|sign| self.infinities[sign].or(later.infinities[sign]));
        self.check()
    }

    fn check(&self) -> Result<(), Flaw> {
        let [Some(one), Some(other)] = self.infinities else { return Ok(()) };
        let cause = "the matrix has both inf and -inf; one marks a missing edge, and the other \
                     cannot be a weight";
        Err(Flaw::at(one.max(other), cause))
    }

    /// If the table `is_full` and has no other mark, zeros may be meant as no edges.
    pub(crate) fn note(&self, is_full: bool, context: &mut Context<'_>) {
        match self.no_edge {
            None if is_full && self.has_zeros && !self.has_gaps => context.note(ZEROS_ARE_EDGES),
            Some(Value::Finite(_)) if self.spelling.is_empty() => context.note(NO_EDGE_UNUSED),
            _ => {}
        }
    }
}

/// Whether `entry` is the double for `number` in all its digits, as `numpy.savetxt` writes 0.1.
fn is_printed_double(entry: &str, number: &Rational) -> bool {
    let double = entry.parse::<f64>().ok().filter(|_| entry.contains('.'));
    double.is_some_and(|double| Rational::try_from(double).is_ok_and(|short| short == *number))
}

/// Whether no digit of `number` is other than 0, up to its exponent or its denominator.
fn is_zero(number: &str) -> bool {
    let is_hexadecimal = || number.contains(['x', 'X']);
    match number.bytes().find(|byte| !matches!(byte, b'0' | b'.' | b'+' | b'-' | b'x' | b'X')) {
        None | Some(b'/' | b'p' | b'P') => true,
        Some(byte) => matches!(byte, b'e' | b'E') && !is_hexadecimal(),
    }
}
