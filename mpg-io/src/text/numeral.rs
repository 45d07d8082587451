//! Numbers in any spelling, within a limit on what they take together.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use mpg_core::{Control, Int, ParseNumberError, Rational};

use super::Text;
use super::escape::quoted;
use super::flaw::Flaw;

const MAX_GROWTH_MIB: usize = 256;
/// Powers of ten are kept for the multiples of this exponent.
const POWER_STEP: i32 = 256;

/// How many more bytes a file's numbers take than their text. A few characters, as in `1e99999`,
/// can ask for a great deal.
#[derive(Default)]
pub(crate) struct Growth {
    pub(super) control: Control,
    bytes: AtomicUsize,
    /// By exponent. Raising ten anew for each number would take long to get to the limit.
    powers: Mutex<HashMap<i32, Rational>>,
}

impl Growth {
    /// One that keeps to the memory budget of `control`, too.
    pub(crate) fn new(control: &Control) -> Self {
        Self { control: control.clone(), ..Self::default() }
    }

    /// Reads the number `text`, which errors call `what`.
    pub(crate) fn number(&self, what: &str, text: &Text<'_>) -> Result<Rational, Flaw> {
        let refused = |error| text.flaw(format!("{what} {} is {error}", quoted(text)));
        let Some(mark) = text.rfind(['e', 'E', 'p', 'P']) else {
            return text.parse().map_err(refused);
        };
        let (mantissa, is_decimal) = (&text[..mark], text[mark..].starts_with(['e', 'E']));
        let number = match text[mark + 1..].trim_end().replace('−', "-").parse::<i32>() {
            Ok(exponent) if is_decimal && exponent / POWER_STEP != 0 => {
                self.scaled(mantissa, exponent)
            }
            _ => text.parse(),
        };
        let number = number.map_err(refused)?;
        let bytes = (number.numerator().bits() + number.denominator().bits()) / 8;
        self.add(bytes.saturating_sub(text.len() + 16), text.offset)?;
        Ok(number)
    }

    fn scaled(&self, mantissa: &str, exponent: i32) -> Result<Rational, ParseNumberError> {
        // The power of zero costs nothing, and has the parser judge the exponent.
        format!("0e{exponent}").parse::<Rational>()?;
        let rest = exponent % POWER_STEP;
        let near: Rational = format!("{mantissa}e{rest}").parse()?;
        let mut powers = self.powers.lock().unwrap_or_else(PoisonError::into_inner);
        let power = powers.entry(exponent - rest).or_insert_with_key(|&exponent| {
            let power = Int::from(10).pow(exponent.unsigned_abs() as usize);
            if exponent < 0 { Rational::new(1, power) } else { power.into() }
        });
        Ok(near * power.clone())
    }

    pub(super) fn add(&self, bytes: usize, offset: usize) -> Result<(), Flaw> {
        if bytes == 0 {
            return Ok(());
        }
        let total = self.bytes.fetch_add(bytes, Relaxed).saturating_add(bytes);
        self.control.afford("the growth of the numbers", total)?;
        if total > MAX_GROWTH_MIB << 20 {
            let cause = format!(
                "exponents and denominators grow the numbers past the limit of {MAX_GROWTH_MIB} MiB"
            );
            return Err(Flaw::at(offset, cause));
        }
        Ok(())
    }
}

/// Whether `text` has the form of a number, perhaps with a decimal comma. It may be past a limit.
pub(crate) fn is_numeral(text: &str) -> bool {
    let unsigned = text.trim().trim_start_matches(['+', '-', '−']);
    let is_hexadecimal = unsigned.starts_with("0x") || unsigned.starts_with("0X");
    let others = if is_hexadecimal { "xXabcdefABCDEF.pP+-" } else { ".,/eE+-−" };
    unsigned.trim_start_matches(['.', ',']).starts_with(|c: char| c.is_ascii_digit())
        && unsigned.chars().all(|c| c.is_ascii_digit() || others.contains(c))
        && (!is_hexadecimal || unsigned.contains(['p', 'P']))
}
