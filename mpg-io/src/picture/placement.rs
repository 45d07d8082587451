//! Where the parts of a picture go. Nodes take the even rows. An arrow has a place of its own in
//! each row that it crosses, and its label stands beside the first.

use std::f64::consts::FRAC_PI_3;

use mpg_core::Player;

use super::point::Point;
use super::rows::Rows;
use super::scene::Scene;

/// The room on either side of a node, and of an arrow that passes through a row.
const NODE_MARGIN: f64 = 12.0;
const ARROW_MARGIN: f64 = 7.0;
const LABEL_GAP: f64 = 5.0;
const LABEL_ROW_HEIGHT: f64 = 10.0;
const LEAST_ROW_GAP: f64 = 30.0;
/// How far a loop stands out from its node, or from the label of the loop within it.
const LOOP_REACH: f64 = 26.0;

pub(super) struct Placement {
    /// By node.
    pub(super) centres: Vec<Point>,
    /// By arrow.
    pub(super) routes: Vec<Route>,
}

pub(super) struct Route {
    /// The start, and then two controls and an end for each cubic curve.
    pub(super) points: Vec<Point>,
    /// The centre of the label.
    pub(super) label: Point,
}

/// The widths of what is to be placed.
pub(super) struct Sizes {
    pub(super) nodes: Vec<f64>,
    pub(super) labels: Vec<f64>,
}

impl Placement {
    pub(super) fn of(scene: &Scene, sizes: &Sizes) -> Self {
        // Loops nest to the right of their node. Each has its apex so far from the centre.
        let mut right: Vec<f64> = sizes.nodes.iter().map(|size| size / 2.0).collect();
        let mut apexes = vec![0.0; scene.arrows.len()];
        for (index, arrow) in
            scene.arrows.iter().enumerate().filter(|(_, a)| a.ends[0] == a.ends[1])
        {
            apexes[index] = right[arrow.ends[0]] + LOOP_REACH;
            right[arrow.ends[0]] = apexes[index] + LABEL_GAP + sizes.labels[index];
        }

        // The nodes are the first things, so they keep their indices.
        let (mut rows, levels) = (Rows::default(), levels(scene));
        for (node, level) in levels.iter().enumerate() {
            let reach = [sizes.nodes[node] / 2.0, right[node]].map(|reach| reach + NODE_MARGIN);
            rows.add(2 * level.depth, level.component, reach);
        }
        let chain =
            |(arrow, &label): (&super::Arrow, _)| chain(&mut rows, &levels, arrow.ends, label);
        let chains: Vec<_> = scene.arrows.iter().zip(&sizes.labels).map(chain).collect();
        rows.arrange();

        let sheet = Sheet { bands: bands(&rows, &sizes.nodes), rows, scene, sizes };
        let route = |(index, chain): (usize, &Vec<usize>)| {
            let (points, anchor) = match chain[..] {
                [node] => sheet.self_loop(node, apexes[index]),
                _ => (sheet.curves(chain), sheet.centre(chain[1])),
            };
            Route { points, label: anchor + Point::new(LABEL_GAP + sizes.labels[index] / 2.0, 0.0) }
        };
        Self {
            centres: (0..scene.nodes.len()).map(|node| sheet.centre(node)).collect(),
            routes: chains.iter().enumerate().map(route).collect(),
        }
    }
}

#[derive(Clone, Copy)]
struct Level {
    component: usize,
    depth: usize,
}

/// Searches breadth first from the initial node, which keeps arrows short. A node goes to the first
/// depth below its parent at which it has no neighbour.
fn levels(scene: &Scene) -> Vec<Level> {
    let count = scene.nodes.len();
    let mut neighbours = vec![Vec::new(); count];
    for &super::Arrow { ends: [from, to], .. } in &scene.arrows {
        neighbours[from].push(to);
        neighbours[to].push(from);
    }
    let mut levels: Vec<Option<Level>> = vec![None; count];
    let roots = scene.nodes.iter().position(|node| node.initial).into_iter().chain(0..count);
    for (component, root) in roots.enumerate() {
        let mut pending = std::collections::VecDeque::from([(root, 0)]);
        while let Some((node, mut depth)) = pending.pop_front() {
            if levels[node].is_some() {
                continue;
            }
            while neighbours[node]
                .iter()
                .any(|&other| levels[other].is_some_and(|l| l.depth == depth))
            {
                depth += 1;
            }
            levels[node] = Some(Level { component, depth });
            pending.extend(neighbours[node].iter().map(|&other| (other, depth + 1)));
        }
    }
    levels.into_iter().flatten().collect()
}

/// Adds the places of an arrow, and gives them in its direction with both its nodes. A loop has
/// only its node.
fn chain(
    rows: &mut Rows,
    levels: &[Level],
    [from, to]: [usize; 2],
    label_width: f64,
) -> Vec<usize> {
    let (first, last) = (rows.things[from].row, rows.things[to].row);
    let mut chain = vec![from];
    for step in 1..=first.abs_diff(last) {
        let row = if first < last { first + step } else { first - step };
        let label = if step == 1 { LABEL_GAP + label_width } else { 0.0 };
        let reach = [ARROW_MARGIN, ARROW_MARGIN + label];
        let next = if row == last { to } else { rows.add(row, levels[from].component, reach) };
        rows.link(chain[step - 1], next);
        chain.push(next);
    }
    chain
}

/// The vertical extent of a row.
#[derive(Clone, Copy)]
struct Band {
    middle: f64,
    half_height: f64,
}

/// The further the links run sideways, the further apart the rows are.
fn bands(rows: &Rows, diameters: &[f64]) -> Vec<Band> {
    let mut bottom = 0.0;
    let band = |row: &Vec<usize>| {
        let height = row
            .iter()
            .filter_map(|&thing| diameters.get(thing))
            .fold(LABEL_ROW_HEIGHT, |a, &b| a.max(b));
        let runs = row.iter().map(|&thing| &rows.things[thing]).flat_map(|thing| {
            thing.links[0].iter().map(|&above| (rows.things[above].x - thing.x).abs())
        });
        bottom += LEAST_ROW_GAP + runs.fold(0.0, f64::max) / 8.0 + height;
        Band { middle: bottom - height / 2.0, half_height: height / 2.0 }
    };
    rows.rows.iter().map(band).collect()
}

/// All things in their places.
struct Sheet<'a> {
    rows: Rows,
    bands: Vec<Band>,
    scene: &'a Scene,
    sizes: &'a Sizes,
}

impl Sheet<'_> {
    fn band(&self, thing: usize) -> Band {
        self.bands[self.rows.things[thing].row]
    }

    fn centre(&self, thing: usize) -> Point {
        Point::new(self.rows.things[thing].x, self.band(thing).middle)
    }

    /// The point on the outline of `node` in the unit `direction`.
    fn rim(&self, node: usize, direction: Point) -> Point {
        let stretch = match self.scene.nodes[node].shape {
            Player::Eve => 1.0,
            Player::Adam => 1.0 / direction.x.abs().max(direction.y.abs()),
        };
        self.centre(node) + direction * (stretch * self.sizes.nodes[node] / 2.0)
    }

    /// Where an arrow leaves `thing` for its `neighbour`, and the control point after that.
    fn port(&self, thing: usize, neighbour: usize) -> [Point; 2] {
        let (here, there) = (self.centre(thing), self.centre(neighbour));
        let (sign, distance) = ((there.y - here.y).signum(), (there.y - here.y).abs());
        let gap = distance - self.band(thing).half_height - self.band(neighbour).half_height;
        let (start, direction) = if thing < self.scene.nodes.len() {
            // Arrows fan out, but never so far that they would run along the row.
            let angle = FRAC_PI_3 * (there.x - here.x) / (there.x - here.x).hypot(distance);
            let direction = Point::new(angle.sin(), sign * angle.cos());
            (self.rim(thing, direction), direction)
        } else {
            let direction = Point::new(0.0, sign);
            (here + direction * self.band(thing).half_height, direction)
        };
        [start, start + direction * (gap * 0.55)]
    }

    /// A curve across each gap between rows, and a straight piece through each row.
    fn curves(&self, chain: &[usize]) -> Vec<Point> {
        let mut points: Vec<Point> = Vec::new();
        for pair in chain.windows(2) {
            let ([start, leaving], [end, arriving]) =
                (self.port(pair[0], pair[1]), self.port(pair[1], pair[0]));
            if let Some(&last) = points.last() {
                points.extend([last, start]);
            }
            points.extend([start, leaving, arriving, end]);
        }
        points
    }

    /// A loop that reaches so far to the right of the centre of `node`, and its apex.
    fn self_loop(&self, node: usize, reach: f64) -> (Vec<Point>, Point) {
        let apex = self.centre(node) + Point::new(reach, 0.0);
        let radius = self.sizes.nodes[node] / 2.0;
        // The further out a loop is, the wider it opens.
        let angle = 1.0 - 0.6 * LOOP_REACH / (reach - radius);
        let [upper, lower] = [-1.0, 1.0].map(|sign: f64| {
            let direction = Point::new(angle.cos(), sign * angle.sin());
            let rim = self.rim(node, direction);
            [rim, rim + direction * 16.0, apex + Point::new(0.0, sign * (10.0 + 22.0 * angle))]
        });
        (upper.into_iter().chain([apex]).chain(lower.into_iter().rev()).collect(), apex)
    }
}
