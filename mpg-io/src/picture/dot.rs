//! Pictures for Graphviz to lay out.

use std::io::Write;

use mpg_core::Player;

use super::{PLAIN_LINE, Picture, colours};
use crate::WriteError;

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
        let mut legend = vec![
            "circle: Eve moves, square: Adam moves".to_owned(),
            "blue: Eve wins, orange: Adam wins, bold: the strategies".to_owned(),
        ];
        legend.extend(scene.captions);
        writeln!(
            out,
            "digraph picture {{\n  graph [label={}, fontname=\"sans-serif\"];",
            label(&legend)
        )?;
        writeln!(
            out,
            "  node [fontname=\"sans-serif\"];\n  edge [fontname=\"sans-serif\", color=\"{PLAIN_LINE}\"];"
        )?;
        for (index, node) in scene.nodes.iter().enumerate() {
            let (line, fill) = colours(node.winner);
            writeln!(
                out,
                "  {index} [label={}, tooltip={}, shape={}, style=\"filled{}\", peripheries={}, color=\"{line}\", fillcolor=\"{fill}\"];",
                label(&node.lines),
                label(std::slice::from_ref(&node.full_name)),
                if node.owner == Player::Eve { "circle" } else { "square" },
                if node.cut { ",dashed" } else { "" },
                1 + u8::from(node.initial),
            )?;
        }
        for arrow in scene.arrows {
            let bold =
                arrow.chosen.map(|winner| format!(", penwidth=3, color=\"{}\"", colours(winner).0));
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
