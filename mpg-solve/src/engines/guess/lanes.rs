//! Folds over floats, in the shapes that the compiler vectorises.

/// As many floats as two of the baseline's vector registers hold.
pub(super) const LANES: usize = 8;

/// Unlike `f32::max`, a single instruction.
#[inline(always)]
pub(super) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(super) fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// A fold in independent lanes, which the compiler may not make of a plain one on floats.
#[inline(always)]
pub(super) fn reduce(
    items: &[f32],
    unit: f32,
    map: impl Fn(f32) -> f32,
    join: impl Fn(f32, f32) -> f32,
) -> f32 {
    let (mut lanes, chunks) = ([unit; LANES], items.chunks_exact(LANES));
    let rest = chunks.remainder().iter().fold(unit, |all, &item| join(all, map(item)));
    if items.len() < LANES {
        return rest;
    }
    for chunk in chunks {
        lanes.iter_mut().zip(chunk).for_each(|(lane, &item)| *lane = join(*lane, map(item)));
    }
    lanes.into_iter().fold(rest, join)
}

/// The greatest of the first `count` of `sign · window`, with no branch on the count.
#[inline(always)]
pub(super) fn best_of_few(window: &[f32; LANES], count: usize, sign: f32) -> f32 {
    const OUT: f32 = f32::MIN / 2.0;
    const MASKS: [f32; 2 * LANES] =
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, OUT, OUT, OUT, OUT, OUT, OUT, OUT, OUT];
    let mask = &MASKS[LANES - count..][..LANES];
    let masked: [f32; LANES] = std::array::from_fn(|lane| sign * window[lane] + mask[lane]);
    let halved: [f32; 4] = std::array::from_fn(|lane| larger(masked[lane], masked[lane + 4]));
    halved[0].max(halved[2]).max(halved[1].max(halved[3]))
}

/// The best of each `DEGREE` worths. With the degree known, this vectorises across vertices.
pub(super) fn best_of_regular<const DEGREE: usize>(
    worths: &[f32],
    signs: impl Iterator<Item = f32>,
    best: &mut Vec<f32>,
) {
    let choose = |(options, sign): (&[f32], f32)| {
        sign * (1..DEGREE)
            .fold(sign * options[0], |best, index| larger(best, sign * options[index]))
    };
    best.extend(worths.chunks_exact(DEGREE).zip(signs).map(choose));
}
