//! Pictures as SVG.

use std::fmt::Write as _;
use std::io::Write;

use mpg_core::Player;
use unicode_width::UnicodeWidthStr;

use super::Picture;
use super::placement::{Placement, Sizes};
use super::point::Point;
use super::scene::{Node, Scene, Tone};
use crate::error::WriteError;

/// Beyond these a picture is a tangle.
const MAX_VERTICES: usize = 150;
const MAX_EDGES: usize = 400;

const FONT_SIZE: f64 = 14.0;
const CHARACTER_WIDTH: f64 = 0.62 * FONT_SIZE;
const LINE_HEIGHT: f64 = 1.2 * FONT_SIZE;
const MARGIN: f64 = 20.0;
const LEGEND_WIDTH: f64 = 360.0;
const LEGEND_ROW: f64 = 24.0;

impl Picture<'_> {
    /// Writes the picture as SVG, if it has at most 150 vertices and 400 edges.
    pub fn write_svg(&self, mut out: impl Write) -> Result<(), WriteError> {
        let selection = self.selection();
        let (vertices, edges) = (selection.0.len(), selection.1.len());
        if vertices > MAX_VERTICES || edges > MAX_EDGES {
            return Err(WriteError::Unfit(format!(
                "{vertices} vertices and {edges} edges are past the limit of {MAX_VERTICES} and {MAX_EDGES} for SVG; \
                 draw the surroundings of one vertex, or write DOT"
            )));
        }
        let scene = self.scene(&selection);
        let mut canvas = Canvas::default();
        let sizes = Sizes {
            nodes: scene.nodes.iter().map(diameter).collect(),
            labels: scene.arrows.iter().map(|arrow| width(&arrow.label)).collect(),
        };
        let Placement { centres, routes } = Placement::of(&scene, &sizes);
        for (arrow, route) in scene.arrows.iter().zip(routes) {
            canvas.arrow(&route.points, arrow.tone);
            if !arrow.label.is_empty() {
                canvas.text(route.label, "weight", &arrow.label);
            }
        }
        for (node, centre) in scene.nodes.iter().zip(centres) {
            canvas.node(node, centre);
        }
        canvas.legend(&scene);
        let bold = if scene.has_players {
            Player::BOTH.map(Tone::Won)
        } else {
            [Tone::Best, Tone::Critical]
        };
        canvas.finish(&mut out, bold)?;
        Ok(out.flush()?)
    }
}

fn width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

fn diameter(node: &Node) -> f64 {
    let width = node.lines.iter().map(|line| width(line)).fold(0.0, f64::max);
    let height = node.lines.len() as f64 * LINE_HEIGHT;
    let content = if node.shape == Player::Eve { width.hypot(height) } else { width.max(height) };
    (content + 12.0).max(36.0)
}

#[derive(Default)]
struct Canvas {
    shapes: String,
    /// Drawn over all shapes.
    texts: String,
    /// The top left and bottom right of all that is drawn.
    bounds: Option<[Point; 2]>,
}

impl Canvas {
    fn cover(&mut self, centre: Point, reach: Point) {
        let [low, high] = self.bounds.get_or_insert([centre; 2]);
        *low = Point::new(low.x.min(centre.x - reach.x), low.y.min(centre.y - reach.y));
        *high = Point::new(high.x.max(centre.x + reach.x), high.y.max(centre.y + reach.y));
    }

    fn text(&mut self, at: Point, class: &str, text: &str) {
        self.cover(at, Point::new(width(text) / 2.0, LINE_HEIGHT / 2.0));
        let (x, y) = (at.x, at.y + 0.35 * FONT_SIZE);
        let _ = writeln!(
            self.texts,
            r#"<text x="{x:.1}" y="{y:.1}" class="{class}">{}</text>"#,
            xml(text)
        );
    }

    fn shape(&mut self, owner: Player, centre: Point, size: f64, style: &str, title: &str) {
        let (x, y, radius) = (centre.x, centre.y, size / 2.0);
        self.cover(centre, Point::new(radius, radius));
        let (tag, geometry) = match owner {
            Player::Eve => ("circle", format!(r#"cx="{x:.1}" cy="{y:.1}" r="{radius:.1}""#)),
            Player::Adam => (
                "rect",
                format!(
                    r#"x="{:.1}" y="{:.1}" width="{size:.1}" height="{size:.1}""#,
                    x - radius,
                    y - radius
                ),
            ),
        };
        let _ = writeln!(
            self.shapes,
            "<{tag} {geometry} {style}><title>{}</title></{tag}>",
            xml(title)
        );
    }

    /// Draws a start and, for each curve, two controls and an end.
    fn arrow(&mut self, points: &[Point], tone: Tone) {
        points.iter().for_each(|&point| self.cover(point, Point::default()));
        let spelled: Vec<_> =
            points.iter().map(|point| format!("{:.1} {:.1}", point.x, point.y)).collect();
        let (class, curves) = (class(tone), spelled[1..].join(" "));
        let _ = writeln!(
            self.shapes,
            r#"<path d="M{} C{curves}" class="{class}" marker-end="url(#{class})"/>"#,
            spelled[0]
        );
    }

    fn node(&mut self, node: &Node, centre: Point) {
        let style = paint(node.tone) + if node.cut { r#" stroke-dasharray="5 3""# } else { "" };
        self.shape(node.shape, centre, diameter(node), &style, &node.full_name);
        if node.initial {
            self.shape(node.shape, centre, diameter(node) - 7.0, &style, &node.full_name);
        }
        let top = centre.y - (node.lines.len() - 1) as f64 * LINE_HEIGHT / 2.0;
        for (index, line) in node.lines.iter().enumerate() {
            self.text(Point::new(centre.x, top + index as f64 * LINE_HEIGHT), "name", line);
        }
    }

    fn legend(&mut self, scene: &Scene) {
        let [low, high] = self.bounds.unwrap_or([Point::default(); 2]);
        let cell = |column: f64, row: usize| {
            Point::new(low.x + 9.0 + column * 130.0, high.y + LEGEND_ROW * (row as f64 + 1.5))
        };
        let beside = |key: Point| Point::new(key.x + 16.0, key.y);
        let caption = |canvas: &mut Self, at: Point, text: &str| {
            let _ = writeln!(
                canvas.texts,
                r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
                at.x,
                at.y + 0.35 * FONT_SIZE,
                xml(text)
            );
            canvas.cover(
                Point::new(low.x + LEGEND_WIDTH / 2.0 + 30.0, at.y),
                Point::new(LEGEND_WIDTH / 2.0 + 30.0, 9.0),
            );
        };
        let players: &[Player] = if scene.has_players { &Player::BOTH } else { &[] };
        for (row, &player) in players.iter().enumerate() {
            let [moves, wins, plays] = [0.0, 1.0, 2.0].map(|column| cell(column, row));
            self.shape(player, moves, 16.0, r#"fill="white" stroke="black""#, "");
            caption(self, beside(moves), &format!("{player} moves"));
            let _ = writeln!(
                self.shapes,
                r#"<rect x="{:.1}" y="{:.1}" width="22" height="10" rx="5" {}/>"#,
                wins.x - 11.0,
                wins.y - 5.0,
                paint(Tone::Won(player))
            );
            caption(self, beside(wins), &format!("{player} wins"));
            let _ = writeln!(
                self.shapes,
                r#"<path d="M{:.1} {:.1}h22" class="{player}"/>"#,
                plays.x - 11.0,
                plays.y
            );
            caption(self, beside(plays), &format!("{player}'s strategy"));
        }
        for (row, text) in scene.captions.iter().enumerate() {
            caption(self, Point::new(low.x, cell(0.0, row + players.len()).y), text);
        }
    }

    fn finish(self, out: &mut impl Write, bold: [Tone; 2]) -> std::io::Result<()> {
        let [low, high] = self.bounds.unwrap_or([Point::default(); 2]);
        let (x, y) = (low.x - MARGIN, low.y - MARGIN);
        let (width, height) = (high.x - x + MARGIN, high.y - y + MARGIN);
        let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{x:.0} {y:.0} {width:.0} {height:.0}" font-family="sans-serif" font-size="{FONT_SIZE}">"#
        )?;
        writeln!(
            out,
            "<style>.name, .weight {{ text-anchor: middle }} .weight {{ stroke: white; stroke-width: 4; paint-order: stroke }}</style>"
        )?;
        for (tone, width) in [(Tone::Plain, 1.2), (bold[0], 3.2), (bold[1], 3.2)] {
            let (class, (colour, _)) = (class(tone), tone.colours());
            writeln!(
                out,
                "<style>.{class} {{ fill: none; stroke: {colour}; stroke-width: {width} }}</style>"
            )?;
            let head = r#"markerUnits="userSpaceOnUse" markerWidth="13" markerHeight="12" refX="11" refY="6" orient="auto""#;
            writeln!(
                out,
                r#"<marker id="{class}" {head}><path d="M0 1L13 6L0 11z" fill="{colour}"/></marker>"#
            )?;
        }
        writeln!(out, r#"<rect x="{x:.0}" y="{y:.0}" {size} fill="white"/>"#)?;
        writeln!(out, "{}{}</svg>", self.shapes, self.texts)
    }
}

fn class(tone: Tone) -> String {
    match tone {
        Tone::Plain => "plain".into(),
        Tone::Won(winner) => winner.to_string(),
        Tone::Best => "best".into(),
        Tone::Critical => "critical".into(),
    }
}

fn paint(tone: Tone) -> String {
    let (line, fill) = tone.colours();
    format!(r#"fill="{fill}" stroke="{line}" stroke-width="1.5""#)
}

fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
