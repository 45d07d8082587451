//! Small values, in the spellings that tools give them.

use super::Text;
use super::numeral::is_numeral;

/// Whether `key` is `name` in any letter case. Most keys differ in length, or not at all.
#[inline(always)]
pub(crate) fn is_called(key: &str, name: &str) -> bool {
    let same_start = || key.bytes().zip(name.bytes()).next().is_none_or(|(a, b)| a | 32 == b | 32);
    key.len() == name.len() && same_start() && (key == name || key.eq_ignore_ascii_case(name))
}

/// Whether `word` is one of `words`, which are in lower case.
#[inline]
pub(crate) fn is_among(word: &str, words: &[&str]) -> bool {
    let word = word.trim_ascii();
    words.iter().any(|known| is_called(word, known))
}

/// The truth value that `word` spells, if any.
pub(crate) fn truth(word: &str) -> Option<bool> {
    let is_true = is_among(word, &["true", "t", "yes", "y", "1", "1.0"]);
    (is_true || is_among(word, &["false", "f", "no", "n", "0", "0.0"])).then_some(is_true)
}

/// Whether `word` is nothing but digits.
pub(crate) fn is_natural(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `word` is nothing but digits, perhaps after a minus.
pub(crate) fn is_whole(word: &str) -> bool {
    is_natural(word.strip_prefix('-').unwrap_or(word))
}

/// `2` for `2.0`, which is how pandas writes it in a column that has a gap.
pub(crate) fn without_point(word: &str) -> Option<&str> {
    word.strip_suffix(".0").filter(|whole| is_whole(whole))
}

/// The number that `word` spells as `2` or as `2.0`.
pub(crate) fn count(word: &str) -> Option<usize> {
    without_point(word).unwrap_or(word).parse().ok()
}

/// Whether `cell` can stand in a table of numbers.
pub(crate) fn is_entry(cell: &Text<'_>) -> bool {
    NoNumber::of(cell).is_some() || is_numeral(cell)
}

/// What tools write in place of a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NoNumber {
    Missing,
    Infinity,
    NegInfinity,
}

impl NoNumber {
    /// By the spellings of numpy, pandas, R, MATLAB, Scilab and Excel. An empty `word` is missing too.
    #[inline]
    pub(crate) fn of(word: &str) -> Option<Self> {
        if word.ends_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let unsigned = word.trim_start_matches(['+', '-', '−']);
        let name = unsigned.strip_prefix('%').unwrap_or(unsigned);
        if is_among(name, &["inf", "infinity", "∞"]) {
            let is_negative = word.starts_with(['-', '−']);
            return Some(if is_negative { Self::NegInfinity } else { Self::Infinity });
        }
        let is_missing = matches!(word, "" | ".") || is_among(name, &["nan", "na", "<na>", "#n/a"]);
        is_missing.then_some(Self::Missing)
    }
}
