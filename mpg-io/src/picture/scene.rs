//! What is to be drawn, apart from how.

use mpg_core::{EdgeIndex, NodeIndex, Player};

/// The characters on a line of a label.
pub(super) const WIDTH: usize = 12;

/// What the colour of a vertex or an edge says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tone {
    Plain,
    /// A vertex that this player wins, or the move from there.
    Won(Player),
    /// On the best cycle that the answer gives.
    Best,
    /// On another that is as good.
    Critical,
}

impl Tone {
    /// From Okabe and Ito's palette for colour-blind readers: the line, and a tint of it to fill with.
    pub(super) fn colours(self) -> (&'static str, &'static str) {
        match self {
            Self::Plain => ("#808080", "#ffffff"),
            Self::Won(Player::Eve) | Self::Best => ("#0072b2", "#c4e2f6"),
            Self::Won(Player::Adam) | Self::Critical => ("#d55e00", "#fbd9ad"),
        }
    }
}

/// The vertices and the edges to draw, in the game's order.
pub(super) type Selection = (Vec<NodeIndex>, Vec<EdgeIndex>);

/// What is to be drawn, in printable text.
pub(super) struct Scene {
    pub(super) nodes: Vec<Node>,
    pub(super) arrows: Vec<Arrow>,
    /// Whether shapes and colours stand for the players.
    pub(super) has_players: bool,
    /// Lines for the legend, beyond those on the players.
    pub(super) captions: Vec<String>,
}

pub(super) struct Node {
    pub(super) lines: Vec<String>,
    /// The label without cuts.
    pub(super) full_name: String,
    /// Eve's shape is a circle, and Adam's a square.
    pub(super) shape: Player,
    pub(super) tone: Tone,
    pub(super) initial: bool,
    /// Whether some of its moves lead out of the picture.
    pub(super) cut: bool,
}

pub(super) struct Arrow {
    pub(super) ends: [usize; 2],
    pub(super) label: String,
    /// All but plain ones are bold.
    pub(super) tone: Tone,
}
