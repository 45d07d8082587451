//! A game that comes from code, and from no file.

use super::Input;
use crate::{Format, Model};

impl Input {
    /// A game built in code, to draw, describe or report on. Outputs call it `name`.
    ///
    /// It counts as a plain file in the usual format of its kind, [`Format::Arena`] or
    /// [`Format::Pgsolver`], and has no notes.
    ///
    /// ```
    /// use mpg_io::mpg_core::{Game, Player};
    /// use mpg_io::{Info, Input, Model};
    ///
    /// let mut game = Game::builder();
    /// let idle = game.vertex(Player::Eve);
    /// game.edge(idle, idle, 1);
    /// let input = Input::new("pump", Model::MeanPayoff(game.build()?));
    ///
    /// let mut facts = Vec::new();
    /// Info::of(&input).write_json(&mut facts)?;
    /// assert!(String::from_utf8(facts)?.contains(r#""file":"pump""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(name: impl Into<String>, model: Model) -> Self {
        let (format, is_ratio) = match &model {
            Model::MeanPayoff(game) => (Format::Arena, game.times().is_some()),
            Model::Parity(_) => (Format::Pgsolver, false),
        };
        let (name, encoding) = (name.into(), encoding_rs::UTF_8.name());
        Self { name, model, format, notes: Vec::new(), is_ratio, encoding, compression: None }
    }
}
