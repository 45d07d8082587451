//! Which entries of a matrix are edges.

use mpg_core::{Rational, Value};

use crate::note::{NO_EDGE_UNUSED, Notes, ZEROS_ARE_EDGES};
use crate::text::flaw::Flaw;
use crate::text::numeral::Growth;
use crate::text::words::NoNumber;
use crate::text::{Text, digits};

/// What the entries so far have shown.
#[derive(Default)]
pub(super) struct Entries<'a> {
    no_edge: Option<&'a Value>,
    /// The last spelling of that number, which most others share.
    spelling: String,
    /// Where the first `inf` and the first `-inf` stand.
    infinities: [Option<usize>; 2],
    has_gaps: bool,
    pub(super) has_zeros: bool,
}

impl<'a> Entries<'a> {
    pub(super) fn new(no_edge: Option<&'a Value>) -> Self {
        Self { no_edge, ..Self::default() }
    }

    #[inline]
    pub(super) fn is_edge(&mut self, entry: &Text<'_>, growth: &Growth) -> Result<bool, Flaw> {
        if let Some(gap) = NoNumber::of(entry) {
            self.has_gaps = true;
            if gap != NoNumber::Missing {
                self.infinities[usize::from(gap == NoNumber::NegInfinity)]
                    .get_or_insert(entry.offset);
            }
            return self.check().map(|()| false);
        }
        let Some(no_edge) = self.no_edge.and_then(Value::finite) else {
            self.has_zeros = self.has_zeros || is_zero(entry);
            return Ok(true);
        };
        if **entry == self.spelling {
            return Ok(false);
        }
        let is_edge = match digits::integer(entry) {
            Some(whole) => Rational::from(whole) != *no_edge,
            None => {
                growth.number("the weight", entry)? != *no_edge
                    && !is_printed_double(entry, no_edge)
            }
        };
        if !is_edge {
            str::clone_into(entry, &mut self.spelling);
        }
        Ok(is_edge)
    }

    /// Takes in what `later` entries have shown.
    pub(super) fn extend(&mut self, later: &Self) -> Result<(), Flaw> {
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
    pub(super) fn note(&self, is_full: bool, notes: &mut Notes) {
        match self.no_edge {
            None if is_full && self.has_zeros && !self.has_gaps => notes.add(ZEROS_ARE_EDGES),
            Some(Value::Finite(_)) if self.spelling.is_empty() => notes.add(NO_EDGE_UNUSED),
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
