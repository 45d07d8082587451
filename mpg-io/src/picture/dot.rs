//! Pictures for Graphviz to lay out.

use std::io::Write;

use mpg_core::Player;

use super::Picture;
use super::scene::Tone;
use crate::error::WriteError;

/// A label of several lines. Graphviz would read `&` as the start of an entity.
fn label(lines: &[String]) -> String {
    let escape =
        |line: &String| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join("\\n"))
}

impl Picture<'_> {
    /// Writes the picture as DOT, of any size.
    pub fn write_dot(&self, mut out: impl Write) -> Result<(), WriteError> {
        let scene = self.scene(&self.selection());
        let players = [
            "circle: Eve moves, square: Adam moves",
            "blue: Eve wins, orange: Adam wins, bold: the strategies",
        ];
        let mut legend: Vec<_> =
            players.into_iter().filter(|_| scene.has_players).map(String::from).collect();
        legend.extend(scene.captions);
        writeln!(
            out,
            "digraph picture {{\n  graph [label={}, fontname=\"sans-serif\"];",
            label(&legend)
        )?;
        writeln!(
            out,
            "  node [fontname=\"sans-serif\"];\n  edge [fontname=\"sans-serif\", color=\"{}\"];",
            Tone::Plain.colours().0
        )?;
        for (index, node) in scene.nodes.iter().enumerate() {
            let (line, fill) = node.tone.colours();
            writeln!(
                out,
                "  {index} [label={}, tooltip={}, shape={}, style=\"filled{}\", peripheries={}, color=\"{line}\", fillcolor=\"{fill}\"];",
                label(&node.lines),
                label(std::slice::from_ref(&node.full_name)),
                if node.shape == Player::Eve { "circle" } else { "square" },
                if node.cut { ",dashed" } else { "" },
                1 + u8::from(node.initial),
            )?;
        }
        for arrow in scene.arrows {
            let bold = (arrow.tone != Tone::Plain)
                .then(|| format!(", penwidth=3, color=\"{}\"", arrow.tone.colours().0));
            let [from, to] = arrow.ends;
            writeln!(
                out,
                "  {from} -> {to} [label={}{}];",
                label(&[arrow.label]),
                bold.unwrap_or_default()
            )?;
        }
        writeln!(out, "}}")?;
        Ok(out.flush()?)
    }
}
