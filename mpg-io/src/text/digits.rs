//! Short runs of digits, read eight bytes at a time.

/// This many digits always fit a `u64`.
const SAFE_DIGITS: usize = 19;

pub(crate) const POWERS_OF_TEN: [u64; SAFE_DIGITS + 1] = {
    let (mut powers, mut exponent) = ([1; SAFE_DIGITS + 1], 1);
    while exponent <= SAFE_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// The value and the end of the digits at `start`, of which it takes at most 19.
#[inline(always)]
pub(crate) fn run(bytes: &[u8], start: usize) -> (u64, usize) {
    let (mut value, mut end) = (0_u64, start);
    if bytes.len() - start < 8 {
        let (count, value) = leading(padded(&bytes[start..]));
        return (value, start + count);
    }
    // In blocks, so that the varying lengths of numbers cost no branch.
    while let Some(&block) = bytes[end..].first_chunk().filter(|_| end - start < 16) {
        let (count, digits) = leading(block);
        value = value * POWERS_OF_TEN[count] + digits;
        end += count;
        if count < 8 {
            return (value, end);
        }
    }
    while let Some(digit @ b'0'..=b'9') = bytes.get(end).filter(|_| end - start < SAFE_DIGITS) {
        value = value * 10 + u64::from(digit - b'0');
        end += 1;
    }
    (value, end)
}

/// The value of `text`, if it is a `-` at most and then digits, and fits 64 bits.
#[inline(always)]
pub(crate) fn integer(text: &str) -> Option<i64> {
    let start = usize::from(text.starts_with('-'));
    let (magnitude, end) = run(text.as_bytes(), start);
    let magnitude = i64::try_from(magnitude).ok().filter(|_| end > start && end == text.len())?;
    Some(magnitude * (1 - 2 * start as i64))
}

/// The number of at most 19 digits that prints as exactly `text`.
#[inline(always)]
pub(crate) fn natural(text: &str) -> Option<u64> {
    let (number, end) = run(text.as_bytes(), 0);
    (end == text.len() && (end == 1 || end > 1 && !text.starts_with('0'))).then_some(number)
}

/// Fewer than eight `bytes`, with zeros behind them. Reads that overlap stand in for a loop.
#[inline(always)]
fn padded(bytes: &[u8]) -> [u8; 8] {
    let length = bytes.len();
    let word = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            u64::from(u32::from_le_bytes(first))
                | u64::from(u32::from_le_bytes(last)) << (8 * (length - 4))
        }
        _ if length == 0 => 0,
        _ => [0, length / 2, length - 1]
            .iter()
            .fold(0, |word, &at| word | u64::from(bytes[at]) << (8 * at)),
    };
    word.to_le_bytes()
}

/// How many of `bytes` are leading digits, and the number that they spell.
#[inline(always)]
fn leading(bytes: [u8; 8]) -> (usize, u64) {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let values = u64::from_le_bytes(bytes) ^ (EACH * u64::from(b'0'));
    // A value above 9 sets its top bit. A carry can spoil only bytes after the first that does.
    let others = (values.wrapping_add(EACH * (0x7f - 9)) | values) & (EACH * 0x80);
    let count = others.trailing_zeros() / 8;
    // With zeros in front, join the digits to pairs, fours and one eight.
    let digits = values.checked_shl(64 - 8 * count).unwrap_or(0);
    let pairs = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (count as usize, (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_of_every_length_are_read_as_the_standard_library_reads_them() {
        for length in 0..=20 {
            let digits = &"90817263544536271809"[..length];
            for text in
                [digits.into(), format!("-{digits}"), format!("{digits}:"), format!("/{digits}")]
            {
                assert_eq!(integer(&text), text.parse().ok(), "{text}");
            }
        }
    }
}
