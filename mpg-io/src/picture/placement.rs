//! Where the parts of a picture go. The layout crate places the nodes in layers and routes the
//! arrows.

use layout::core::base::Orientation::TopToBottom;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use mpg_core::Player;

use super::{Node, Scene};

#[derive(Default)]
pub(super) struct Placement {
    /// By node.
    pub(super) centres: Vec<Point>,
    /// The index of an arrow, with its start and then two controls and an end for each cubic curve.
    pub(super) routes: Vec<(usize, Vec<Point>)>,
    pub(super) labels: Vec<(Point, String)>,
}

impl Placement {
    pub(super) fn of(scene: &Scene, diameter: impl Fn(&Node) -> f64) -> Self {
        let mut placement = Self::default();
        if scene.nodes.is_empty() {
            return placement;
        }
        let mut graph = VisualGraph::new(TopToBottom);
        let add = |node: &Node| {
            let shape = if node.owner == Player::Eve {
                ShapeKind::new_circle("")
            } else {
                ShapeKind::new_box("")
            };
            graph.add_node(Element::create(
                shape,
                StyleAttr::simple(),
                TopToBottom,
                Point::splat(diameter(node)),
            ))
        };
        let (handles, order): (Vec<_>, _) =
            (scene.nodes.iter().map(add).collect(), breadth_first_order(scene));
        for (index, arrow) in scene.arrows.iter().enumerate() {
            let (shape, [from, to]) =
                (Arrow::simple_with_properties(&arrow.label, index.to_string()), arrow.ends);
            if order[from] <= order[to] {
                graph.add_edge(shape, handles[from], handles[to]);
            } else {
                graph.add_edge(shape.reverse(), handles[to], handles[from]);
            }
        }
        graph.do_it(false, false, false, &mut placement);
        placement.centres = handles.into_iter().map(|handle| graph.pos(handle).center()).collect();
        for (arrow, points) in &mut placement.routes {
            let [from, to] = scene.arrows[*arrow].ends;
            if from == to {
                *points = self_loop(points[0], points[3]);
            }
        }
        placement
    }
}

/// The position of each node in a search from the initial one. Layers that follow it keep arrows
/// short.
fn breadth_first_order(scene: &Scene) -> Vec<usize> {
    let (mut found, mut positions) = (Vec::new(), vec![None; scene.nodes.len()]);
    let mut roots =
        scene.nodes.iter().position(|node| node.initial).into_iter().chain(0..scene.nodes.len());
    for next in 0..scene.nodes.len() {
        if next == found.len() {
            found.extend(
                roots
                    .find(|&root| positions[root].is_none())
                    .inspect(|&root| positions[root] = Some(next)),
            );
        }
        let here = found[next];
        for end in scene
            .arrows
            .iter()
            .filter(|arrow| arrow.ends.contains(&here))
            .flat_map(|arrow| arrow.ends)
        {
            positions[end].get_or_insert_with(|| {
                found.push(end);
                found.len() - 1
            });
        }
    }
    positions.into_iter().flatten().collect()
}

/// A drop from the rim of a node to `apex` and back. The crate's own loops can collapse to a line.
fn self_loop(rim: Point, apex: Point) -> Vec<Point> {
    let along = apex.sub(rim);
    let across = Point::new(-along.y, along.x).scale(1.0 / along.length().max(1.0));
    let at =
        |forward: f64, sideways: f64| rim.add(along.scale(forward)).add(across.scale(sideways));
    vec![
        at(0.0, 7.0),
        at(0.4, 16.0),
        at(1.0, 24.0),
        apex,
        at(1.0, -24.0),
        at(0.4, -16.0),
        at(0.0, -7.0),
    ]
}

/// Takes down the arrows and their labels. Nodes are found by their handles instead.
impl RenderBackend for Placement {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (is_reversed, _): (bool, bool),
        _: &StyleAttr,
        index: Option<String>,
        _: &str,
    ) {
        // The first pair is a point and the control after it; the others are a control and its
        // point.
        let Some((&(start, mut leaving), stops)) = path.split_first() else { return };
        let mut points = vec![start];
        for &(arriving, stop) in stops {
            points.extend([leaving, arriving, stop]);
            leaving = stop.scale(2.0).sub(arriving);
        }
        if is_reversed {
            points.reverse();
        }
        self.routes.extend(index.and_then(|index| index.parse().ok()).map(|index| (index, points)));
    }

    fn draw_text(&mut self, at: Point, text: &str, _: &StyleAttr) {
        self.labels.extend((!text.is_empty()).then(|| (at, text.into())));
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
