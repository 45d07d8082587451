//! The position of each textual id.
//!
//! Most ids are a small number in a fixed frame: `17`, `v17`, `17.0`. Those index an array, which is
//! many times faster than hashing. All others go through a keyed hash.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use super::labels::List;
use crate::text::digits;

/// Each id is compared with every frame, and each frame's array can be as large as the file.
const MAX_FRAMES: usize = 4;

/// The ids of a file, in the order in which they were added.
pub(super) struct Ids {
    pub(super) texts: List,
    frames: Vec<Frame>,
    /// Numbers from here on are hashed, so that the arrays stay in proportion to the file.
    limit: usize,
    others: HashTable<Entry>,
    hasher: RandomState,
}

/// The ids that are a number between `before` and `after`.
struct Frame {
    before: Box<[u8]>,
    after: Box<[u8]>,
    /// The frame's first ids, for as long as they count upwards with their positions. Most files
    /// have no others, and then a look-up touches no memory.
    stretch: Stretch,
    /// For the other ids, by number: one more than the position, or 0.
    positions: Vec<u32>,
}

struct Stretch {
    number: usize,
    position: u32,
    length: u32,
}

/// A hashed id. With its first bytes at hand, a short one is matched without another cache miss.
struct Entry {
    head: Head,
    position: u32,
}

/// The length of an id, up to 255, and its first bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Head([u8; 12]);

impl Head {
    fn of(id: &str) -> Self {
        let mut head = [0; 12];
        head[0] = id.len().try_into().unwrap_or(u8::MAX);
        head[1..].iter_mut().zip(id.bytes()).for_each(|(slot, byte)| *slot = byte);
        Self(head)
    }

    /// The id, if this is all of it.
    fn whole(&self) -> Option<&[u8]> {
        self.0[1..].get(..usize::from(self.0[0]))
    }
}

impl Entry {
    fn id<'a>(&'a self, texts: &'a List) -> &'a [u8] {
        self.head.whole().unwrap_or_else(|| texts.get(self.position as usize).as_bytes())
    }
}

impl Ids {
    /// For a file of `bytes` bytes.
    pub(super) fn new(bytes: usize) -> Self {
        Self {
            texts: List::default(),
            frames: Vec::new(),
            limit: bytes / 4 + 1024,
            others: HashTable::new(),
            hasher: RandomState::new(),
        }
    }

    #[inline(always)]
    pub(super) fn find(&self, id: &str) -> Option<u32> {
        if let Some((before, number, after)) = self.split(id) {
            if let Some(frame) = self.frames.iter().find(|frame| frame.is(before, after)) {
                return frame.get(number);
            }
        }
        self.find_hashed(id)
    }

    fn find_hashed(&self, id: &str) -> Option<u32> {
        let head = Head::of(id);
        let is_it = |entry: &Entry| entry.head == head && entry.id(&self.texts) == id.as_bytes();
        self.others.find(self.hasher.hash_one(id.as_bytes()), is_it).map(|entry| entry.position)
    }

    /// Adds `id`, which must be new, and gives its position.
    #[inline]
    pub(super) fn add(&mut self, id: &str) -> u32 {
        let position = self.texts.len() as u32;
        self.texts.push(id);
        if self.add_to_frame(id, position).is_none() {
            let hash = |entry: &Entry| self.hasher.hash_one(entry.id(&self.texts));
            let entry = Entry { head: Head::of(id), position };
            self.others.insert_unique(hash(&entry), entry, hash);
        }
        position
    }

    /// Fails unless `id` has a frame or can still get one.
    fn add_to_frame(&mut self, id: &str, position: u32) -> Option<()> {
        let (before, number, after) = self.split(id)?;
        let known = self.frames.iter().position(|frame| frame.is(before, after));
        let index = known.unwrap_or(self.frames.len());
        if known.is_none() && index < MAX_FRAMES {
            let (before, after, stretch) =
                (before.into(), after.into(), Stretch { number, position, length: 0 });
            self.frames.push(Frame { before, after, stretch, positions: Vec::new() });
        }
        self.frames.get_mut(index).map(|frame| frame.set(number, position))
    }

    /// `id` around its first number, if that is small and has no zero in front.
    #[inline(always)]
    fn split<'a>(&self, id: &'a str) -> Option<(&'a [u8], usize, &'a [u8])> {
        let id = id.as_bytes();
        let start = id.iter().position(u8::is_ascii_digit)?;
        let (number, end) = digits::run(id, start);
        let number = usize::try_from(number).ok().filter(|&number| number < self.limit)?;
        (id[start] != b'0' || end == start + 1).then(|| (&id[..start], number, &id[end..]))
    }
}

impl Frame {
    #[inline(always)]
    fn get(&self, number: usize) -> Option<u32> {
        match number.wrapping_sub(self.stretch.number) {
            step if step < self.stretch.length as usize => {
                Some(self.stretch.position + step as u32)
            }
            _ => self.positions.get(number)?.checked_sub(1),
        }
    }

    fn set(&mut self, number: usize, position: u32) {
        let stretch = &mut self.stretch;
        if number == stretch.number + stretch.length as usize
            && position == stretch.position + stretch.length
        {
            stretch.length += 1;
            return;
        }
        if self.positions.len() <= number {
            self.positions.resize(number + 1, 0);
        }
        self.positions[number] = position + 1;
    }

    #[inline(always)]
    fn is(&self, before: &[u8], after: &[u8]) -> bool {
        // Both are mostly empty, which a call of `memcmp` would take long to find.
        let same = |own: &[u8], other: &[u8]| {
            own.len() == other.len() && own.iter().zip(other).all(|(a, b)| a == b)
        };
        same(&self.before, before) && same(&self.after, after)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_that_differ_have_positions_that_differ() {
        let numbers = ["", "0", "00", "7", "07", "1023", "1024", "18446744073709551623"];
        let frames = ["", "v", "-", ".0", "\0", "a rather long frame"];
        let mut all: Vec<String> = numbers
            .iter()
            .flat_map(|number| {
                frames.map(|before| frames.map(|after| [before, number, after].concat()))
            })
            .flatten()
            .collect();
        all.sort_by_key(|id| (id.len(), id.clone()));
        all.dedup();
        all.splice(..0, ["5", "6", "9", "8", "4"].map(String::from));
        let mut ids = Ids::new(0);
        for id in &all {
            assert_eq!(ids.find(id), None, "{id}");
            ids.add(id);
        }
        for (position, id) in all.iter().enumerate() {
            assert_eq!((ids.find(id), ids.texts.get(position)), (Some(position as u32), &**id));
        }
    }
}
