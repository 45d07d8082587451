//! Numbers are saved as the text that they print, which no format rounds.

use std::fmt::Display;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Credit, Int, ParseNumberError, Rational, Value};

saved_as!(Int => Numeral, Rational => Numeral, Value => Numeral, Credit => Numeral);

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Numeral(String);

impl Numeral {
    fn of(number: &impl Display) -> Self {
        Self(number.to_string())
    }

    fn restore<T: FromStr<Err = ParseNumberError>>(self) -> Result<T, String> {
        let refusal = |cause: &dyn Display| {
            format!("{:?} is {cause}", self.0.chars().take(40).collect::<String>())
        };
        // With exponents, a short text could ask for any amount of memory.
        if self.0.contains(['e', 'E']) {
            return Err(refusal(&"not a saved number, such as -3 or 1/3"));
        }
        self.0.parse().map_err(|cause| refusal(&cause))
    }
}
