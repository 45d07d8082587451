//! The search for small weights that come with their negations.
//!
//! Then a set of distances is held together by cycles of weight zero, and can only be shifted
//! (Fact 3). So a universal set is one that contains a shifted copy of each such *pattern*. The
//! search marks cells on a line: it takes a pattern without a copy, and tries every shift.

use std::cmp::Reverse;

use mpg_core::Int;

use super::{Effort, Halt, Search};
use crate::{GraphClass, IntegerSet};

/// Each shift is tried in turn, so on a longer line the other search does better.
const MAX_SPAN: usize = 1 << 13;

/// Offsets from 0, ascending, in units of the weights' common divisor.
type Pattern = [usize];

pub(super) struct Rigid {
    /// All of one size. The longest come first, as they have the fewest copies.
    patterns: Vec<Vec<usize>>,
    step: Int,
    /// Neighbouring states need be no further apart.
    gap: usize,
}

impl Rigid {
    /// The search for sets of at most `most` states that take in all `sets` of distances, if it
    /// suits the weights.
    pub(super) fn new(class: &GraphClass, sets: &[Vec<Int>], most: usize) -> Option<Self> {
        let (weights, step) = (class.weights(), class.weights().step());
        let cells = |length: &Int| usize::try_from(&length.div_euclid(&step)).ok();
        let gap = cells(&weights.largest())?.max(1);
        let is_symmetric = || weights.iter().all(|w| weights.at_least(&-&w) == Some(-w));
        if gap.checked_mul(most)? > MAX_SPAN || !is_symmetric() {
            return None;
        }
        let patterns = sets.iter().map(|points| points.iter().map(cells).collect());
        let mut patterns: Vec<Vec<usize>> = patterns.collect::<Option<_>>()?;
        patterns.sort_by_key(|pattern| Reverse(pattern.last().copied()));
        Some(Self { patterns, step, gap })
    }
}

impl Search for Rigid {
    fn find(&self, size: usize, effort: &mut Effort<'_>) -> Result<Option<IntegerSet>, Halt> {
        let (first, others) = (&self.patterns[0], &self.patterns[1..]);
        if size < first.len() {
            return Ok(None);
        }
        effort.afford(size * self.patterns.len() * size_of::<&Pattern>())?;
        // There is room on both sides for the whole set, and for a pattern that sticks out of it.
        let origin = 2 * size * self.gap;
        let subsets = |marks| binomial(marks, first.len());
        let to_come = |marks| Some(subsets(size)? - subsets(marks)?);
        let to_come = (0..size).map(|marks| to_come(marks).unwrap_or(usize::MAX));
        let mut line = Line {
            size,
            gap: self.gap,
            cells: vec![Cell::Free; 2 * origin + 1],
            marks: Vec::new(),
            open: others.iter().map(Vec::as_slice).collect(),
            choices: Vec::new(),
            copies_to_come: to_come.chain([0]).collect(),
        };
        if !line.place(first, origin, 0, effort)? {
            return Ok(None);
        }
        let (lowest, _) = line.ends();
        Ok(Some(line.marks.iter().map(|mark| Int::from(mark - lowest) * &self.step).collect()))
    }
}

/// `C(n, k)`, if working it out fits a word.
fn binomial(n: usize, k: usize) -> Option<usize> {
    (0..k).try_fold(1_usize, |product, i| Some(product.checked_mul(n.saturating_sub(i))? / (i + 1)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Free,
    Marked,
    /// Every set with this cell and the present marks has been tried.
    Barred,
}

/// A set in the making. The lists are stacks, with a part for each node on the search's path.
struct Line<'a> {
    size: usize,
    gap: usize,
    cells: Vec<Cell>,
    marks: Vec<usize>,
    /// The patterns without a copy.
    open: Vec<&'a Pattern>,
    /// The cells that would complete a copy of the pattern that is branched on.
    choices: Vec<usize>,
    /// By the number of marks: how many subsets of a pattern's size the other marks will add.
    copies_to_come: Vec<usize>,
}

impl<'a> Line<'a> {
    /// Marks `pattern` at `shift`, and tells whether the patterns of `open[from..]` can follow. If
    /// not, all is left as it was.
    fn place(
        &mut self,
        pattern: &Pattern,
        shift: usize,
        from: usize,
        effort: &mut Effort<'_>,
    ) -> Result<bool, Halt> {
        let (old, end) = (self.marks.len(), self.open.len());
        for cell in pattern.iter().map(|offset| shift + offset) {
            if std::mem::replace(&mut self.cells[cell], Cell::Marked) == Cell::Free {
                self.marks.push(cell);
            }
        }
        effort.spend(1 + end - from)?;
        if self.keep_open(from, old) && self.complete(end, effort)? {
            return Ok(true);
        }
        self.open.truncate(end);
        for cell in self.marks.drain(old..) {
            self.cells[cell] = Cell::Free;
        }
        Ok(false)
    }

    /// Stacks the patterns of `open[from..]` that have no copy through `marks[old..]`, and tells
    /// whether there are few enough for the marks that are left.
    fn keep_open(&mut self, from: usize, old: usize) -> bool {
        let (end, room) = (self.open.len(), self.copies_to_come[self.marks.len()]);
        for index in from..end {
            let pattern = self.open[index];
            let is_copy = |shift: usize| {
                pattern.iter().fold(true, |all, at| all & (self.cells[shift + at] == Cell::Marked))
            };
            if !self.marks[old..].iter().any(|mark| pattern.iter().any(|at| is_copy(mark - at))) {
                if self.open.len() - end == room {
                    return false;
                }
                self.open.push(pattern);
            }
        }
        true
    }

    /// Whether further marks can give each pattern of `open[from..]` a copy.
    fn complete(&mut self, from: usize, effort: &mut Effort<'_>) -> Result<bool, Halt> {
        let Some(pattern) = self.hardest(from, effort)? else { return Ok(true) };
        let start = self.choices.len();
        let mut choices = std::mem::take(&mut self.choices);
        self.each_completion(pattern, |cell| choices.push(cell));
        self.choices = choices;
        for index in start..self.choices.len() {
            let cell = self.choices[index];
            if self.cells[cell] == Cell::Free {
                if self.is_in_reach(cell) && self.place(&[0], cell, from, effort)? {
                    return Ok(true);
                }
                self.cells[cell] = Cell::Barred;
            }
        }
        if self.place_with_several_marks(pattern, from, effort)? {
            return Ok(true);
        }
        for cell in self.choices.drain(start..) {
            self.cells[cell] = Cell::Free;
        }
        Ok(false)
    }

    /// Tries the shifts of `pattern` that take two new marks or more, the cheapest first.
    fn place_with_several_marks(
        &mut self,
        pattern: &Pattern,
        from: usize,
        effort: &mut Effort<'_>,
    ) -> Result<bool, Halt> {
        let (spare, length) = (self.size - self.marks.len(), pattern[pattern.len() - 1]);
        for new in 2..=spare.min(pattern.len()) {
            let (lowest, highest) = self.ends();
            // A copy that lies beyond the ends must be joined to them by the marks that are left.
            let leap = if new == pattern.len() { (spare - new + 1) * self.gap } else { 0 };
            let shifts = lowest.saturating_sub(length + leap)..highest + leap + 1;
            effort.spend(shifts.len())?;
            for shift in shifts {
                let is_choice = self.is_within(lowest.min(shift), highest.max(shift + length))
                    && self.new_marks(pattern, shift) == Some(new);
                if is_choice && self.place(pattern, shift, from, effort)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The pattern of `open[from..]` that the fewest single cells would complete.
    fn hardest(&self, from: usize, effort: &mut Effort<'_>) -> Result<Option<&'a Pattern>, Halt> {
        let (mut fewest, mut hardest) = (usize::MAX, None);
        for &pattern in &self.open[from..] {
            effort.spend(self.marks.len())?;
            let mut count = 0;
            self.each_completion(pattern, |_| count += 1);
            if count < fewest {
                (fewest, hardest) = (count, Some(pattern));
            }
            if fewest == 0 {
                break;
            }
        }
        Ok(hardest)
    }

    /// Visits the free cells that would complete a copy of `pattern`, some of them more than once.
    #[inline]
    fn each_completion(&self, pattern: &Pattern, mut visit: impl FnMut(usize)) {
        // Such a copy has a mark at its first offset, or else at all others.
        for &mark in &self.marks {
            let mut unmarked = pattern[1..].iter().map(|offset| mark + offset);
            let is_unmarked = |&cell: &usize| self.cells[cell] != Cell::Marked;
            if let Some(cell) = unmarked.find(is_unmarked) {
                if self.cells[cell] == Cell::Free && unmarked.find(is_unmarked).is_none() {
                    visit(cell);
                }
            }
            let first = mark - pattern[1];
            let mut others = pattern[2..].iter().map(|offset| first + offset);
            if others.all(|cell| !is_unmarked(&cell)) && self.cells[first] == Cell::Free {
                visit(first);
            }
        }
    }

    /// How many marks a copy of `pattern` at `shift` lacks, unless it needs a barred cell.
    fn new_marks(&self, pattern: &Pattern, shift: usize) -> Option<usize> {
        pattern.iter().try_fold(0, |new, offset| match self.cells[shift + offset] {
            Cell::Free => Some(new + 1),
            Cell::Marked => Some(new),
            Cell::Barred => None,
        })
    }

    fn is_in_reach(&self, cell: usize) -> bool {
        let (lowest, highest) = self.ends();
        self.is_within(lowest.min(cell), highest.max(cell))
    }

    /// Whether one set can span these cells.
    fn is_within(&self, lowest: usize, highest: usize) -> bool {
        highest - lowest <= (self.size - 1) * self.gap
    }

    fn ends(&self) -> (usize, usize) {
        self.marks
            .iter()
            .fold((usize::MAX, 0), |(low, high), &mark| (low.min(mark), high.max(mark)))
    }
}
