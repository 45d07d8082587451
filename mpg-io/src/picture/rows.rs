//! Sugiyama's method: things in rows, ordered for few crossings and spaced for straight links.
//!
//! The number of sweeps is fixed, and each takes about linear time. That bound is why this is no
//! library's layout.

const ORDERING_SWEEPS: usize = 24;
const SPACING_SWEEPS: usize = 60;

/// Things in rows, with links between neighbouring rows.
#[derive(Default)]
pub(super) struct Rows {
    pub(super) things: Vec<Thing>,
    /// Indices of things, from left to right.
    pub(super) rows: Vec<Vec<usize>>,
}

pub(super) struct Thing {
    pub(super) row: usize,
    pub(super) x: f64,
    /// The room that it needs to the left of `x`, and to the right.
    reach: [f64; 2],
    /// Things of different groups have no link, and keep the order of their groups.
    group: usize,
    /// Its neighbours in the row above, and in the row below.
    pub(super) links: [Vec<usize>; 2],
}

impl Rows {
    pub(super) fn add(&mut self, row: usize, group: usize, reach: [f64; 2]) -> usize {
        self.rows.resize(self.rows.len().max(row + 1), Vec::new());
        self.rows[row].push(self.things.len());
        self.things.push(Thing { row, x: 0.0, reach, group, links: Default::default() });
        self.things.len() - 1
    }

    /// Links two things of neighbouring rows.
    pub(super) fn link(&mut self, a: usize, b: usize) {
        let (upper, lower) = if self.things[a].row < self.things[b].row { (a, b) } else { (b, a) };
        self.things[upper].links[1].push(lower);
        self.things[lower].links[0].push(upper);
    }

    /// Gives each thing its `x`.
    pub(super) fn arrange(&mut self) {
        (0..self.rows.len()).for_each(|row| self.space(row, |_, _| 0.0));
        let mut best = (usize::MAX, Vec::new());
        for sweep in 0..ORDERING_SWEEPS {
            // Downwards by the rows above, then upwards by those below.
            let side = sweep % 2;
            for row in self.sweep(sweep) {
                self.reorder(row, side);
            }
            let crossings = self.crossings();
            if crossings < best.0 {
                best = (crossings, self.rows.clone());
            }
        }
        self.rows = best.1;
        for sweep in 0..SPACING_SWEEPS {
            for row in self.sweep(sweep) {
                self.space(row, |rows, thing| rows.centre(thing, &[0, 1]));
            }
        }
        self.pack_groups();
    }

    /// Moves each group up to those before it. Nothing else draws them together.
    fn pack_groups(&mut self) {
        let mut edges = vec![0.0; self.rows.len()];
        let mut things: Vec<&mut Thing> = self.things.iter_mut().collect();
        things.sort_by_key(|thing| thing.group);
        for group in things.chunk_by_mut(|a, b| a.group == b.group) {
            let shifts = group.iter().map(|thing| edges[thing.row] + thing.reach[0] - thing.x);
            let shift = shifts.fold(f64::MIN, f64::max);
            for thing in group {
                thing.x += shift;
                edges[thing.row] = f64::max(edges[thing.row], thing.x + thing.reach[1]);
            }
        }
    }

    fn sweep(&self, number: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.rows.len();
        (0..count).map(move |step| if number % 2 == 0 { step } else { count - 1 - step })
    }

    /// The mean `x` of the neighbours on these `sides`, or the thing's own if there are none.
    fn centre(&self, thing: usize, sides: &[usize]) -> f64 {
        let neighbours = sides.iter().flat_map(|&side| &self.things[thing].links[side]);
        match neighbours.clone().count() {
            0 => self.things[thing].x,
            count => neighbours.map(|&other| self.things[other].x).sum::<f64>() / count as f64,
        }
    }

    fn reorder(&mut self, row: usize, side: usize) {
        let key = |&thing: &usize| (self.things[thing].group, self.centre(thing, &[side]), thing);
        let mut keyed: Vec<_> = self.rows[row].iter().map(key).collect();
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        self.rows[row] = keyed.into_iter().map(|(.., thing)| thing).collect();
        self.space(row, |rows, thing| rows.centre(thing, &[side]));
    }

    fn crossings(&self) -> usize {
        let mut count = 0;
        for row in &self.rows {
            // A link crosses those that start further left and end further right.
            let mut ends: Vec<f64> = Vec::new();
            for &thing in row {
                let below = || self.things[thing].links[1].iter().map(|&end| self.things[end].x);
                count += below()
                    .map(|x| ends.len() - ends.partition_point(|&end| end <= x))
                    .sum::<usize>();
                below().for_each(|x| ends.insert(ends.partition_point(|&end| end <= x), x));
            }
        }
        count
    }

    /// Puts the things of `row` as near to their `wish` as their order and their reach allow, in
    /// the sense of least squares: neighbours that would overlap are pooled, and move as one.
    fn space(&mut self, row: usize, wish: impl Fn(&Self, usize) -> f64) {
        // A pool is the sum of the shifts that its members wish for, and their number.
        let (mut pools, mut packed, mut edge) = (Vec::<(f64, usize)>::new(), Vec::new(), 0.0);
        let shift = |(sum, size): (f64, usize)| sum / size as f64;
        for &thing in &self.rows[row] {
            let [left, right] = self.things[thing].reach;
            packed.push((thing, edge + left));
            let mut pool = (wish(self, thing) - edge - left, 1);
            while let Some(&(sum, size)) = pools.last().filter(|&&last| shift(last) > shift(pool)) {
                pools.pop();
                pool = (pool.0 + sum, pool.1 + size);
            }
            pools.push(pool);
            edge += left + right;
        }
        let shifts = pools.into_iter().flat_map(|pool| std::iter::repeat_n(shift(pool), pool.1));
        for ((thing, x), shift) in packed.into_iter().zip(shifts) {
            self.things[thing].x = x + shift;
        }
    }
}
