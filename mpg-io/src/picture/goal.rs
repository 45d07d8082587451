//! A goal in a picture, with an answer about it or a controller.

use mpg_core::{Control, EdgeIndex, NodeIndex, Player, Rational, Value};
use mpg_goals::{Answer, Claim, Controller, Guarantee};
use mpg_hoa::{Form, Specification};

use super::scene::{Scene, Selection, Tone, WIDTH};
use crate::answer::by_vertex::{measure, number};
use crate::answer::notation::Notation;
use crate::model::Model;
use crate::text::escape::{clipped, printable};

/// What draws on a scene that has the graph alone.
pub(super) struct Painter<'a> {
    pub(super) model: &'a Model,
    pub(super) notation: Notation,
    pub(super) selection: &'a Selection,
}

impl Painter<'_> {
    pub(super) fn answer(&self, scene: &mut Scene, answer: &Answer) {
        // With prices all values are negative, so what tells states apart is whether she has one.
        let winner = |vertex| match self.model.specification() {
            Some(_) if answer.is_lost(vertex) => Player::Adam,
            Some(_) => Player::Eve,
            None => answer.winner(vertex),
        };
        self.vertices(scene, |vertex| (winner(vertex), number(answer, vertex)));
        scene.captions.extend(measure(answer).map(|title| format!("in brackets: the {title}")));
        if let Claim::Credits { capacity, least_for, .. } = &answer.claim {
            self.capacity(scene, capacity.as_ref(), least_for.is_some());
        }
        let Some(certificate) = &answer.certificate else { return };
        let has_levels = matches!(answer.claim, Claim::Credits { .. });
        let level = |row: &mpg_goals::Row| {
            has_levels.then(|| Rational::new(row.bound.height(), &certificate.denominator))
        };
        self.eves_moves(
            scene,
            certificate.eve.iter().filter_map(|row| Some((row.edge?, level(row)))),
        );
        let adams = certificate.adam.iter().filter(|row| answer.winner(row.vertex) == Player::Adam);
        for arrow in adams.filter_map(|row| self.arrow(row.edge?)) {
            scene.arrows[arrow].tone = Tone::Won(Player::Adam);
        }
    }

    pub(super) fn controller(&self, scene: &mut Scene, controller: &Controller) {
        self.vertices(scene, |vertex| match controller.start(vertex) {
            Some(state) => (
                Player::Eve,
                controller.mean(vertex).cloned().or(Some(Value::Finite(state.level().clone()))),
            ),
            None => (Player::Adam, None),
        });
        let is_for_battery = matches!(controller.guarantee(), Guarantee::Battery { .. });
        scene.captions.push(format!(
            "in brackets: the {}",
            if is_for_battery { "least level" } else { "mean" }
        ));
        if let Guarantee::Battery { capacity } = controller.guarantee() {
            self.capacity(scene, capacity.as_ref(), false);
        }
        self.eves_moves(
            scene,
            controller
                .rules()
                .iter()
                .filter_map(|rule| Some((rule.edge?, Some(rule.level.clone())))),
        );
    }

    /// Adds the labels of an automaton. Where both players move in each state, no shape tells who.
    pub(super) fn specification(&self, scene: &mut Scene, specification: &Specification) {
        for (arrow, &edge) in scene.arrows.iter_mut().zip(&self.selection.1) {
            let label = specification.describe(edge, &Control::default()).unwrap_or("…".into());
            let weight =
                if arrow.label.is_empty() { "".into() } else { format!(" <{}>", arrow.label) };
            arrow.label = format!("{}{weight}", printable(&label));
        }
        if specification.form() == Form::Extended {
            scene.has_players = false;
            scene.nodes.iter_mut().for_each(|node| node.shape = Player::Eve);
            scene.captions.insert(0, "on an edge: inputs / outputs".into());
            // Eve wins everywhere in a machine, and nobody would want to be told.
            if scene.nodes.iter().any(|node| node.tone == Tone::Won(Player::Adam)) {
                scene.captions.insert(0, "blue: Eve wins, orange: Adam wins".into());
            }
        }
    }

    /// Shows the owners and the goal, and what `outcome` gives: the winner, and perhaps a number.
    fn vertices(&self, scene: &mut Scene, outcome: impl Fn(NodeIndex) -> (Player, Option<Value>)) {
        let (game, goal, (vertices, edges)) =
            (self.model.arena(), self.model.goal(), self.selection);
        let names = |is_member: &dyn Fn(&mpg_goals::Set) -> bool| {
            let names = Vec::from_iter(
                goal.sets().iter().filter(|set| is_member(set)).map(|set| printable(set.name())),
            );
            (!names.is_empty()).then(|| format!("{{{}}}", clipped(&names.join(","), WIDTH - 2)))
        };
        for (node, &vertex) in scene.nodes.iter_mut().zip(vertices) {
            let (winner, number) = outcome(vertex);
            node.lines
                .extend(goal.priorities().map(|all| format!("{{{}}}", all[vertex.index()].0)));
            node.lines.extend(names(&|set| set.has_vertex(vertex)));
            node.lines.extend(number.map(|number| format!("({})", self.shown(&number))));
            (node.shape, node.tone) = (game.owner(vertex), Tone::Won(winner));
        }
        for (arrow, &edge) in scene.arrows.iter_mut().zip(edges) {
            arrow.label.extend(names(&|set| set.has_edge(edge)).map(|names| format!(" {names}")));
        }
        scene.has_players = true;
        scene.captions.extend(goal.priorities().map(|_| "in braces: the priority".into()));
        scene.captions.extend(goal.sets().first().map(|_| "in braces: the sets to visit".into()));
    }

    fn capacity(&self, scene: &mut Scene, capacity: Option<&Rational>, is_least: bool) {
        let shown = capacity.map(|capacity| self.notation.within(WIDTH, capacity));
        scene.captions.extend(match (shown, is_least) {
            (Some(shown), true) => Some(format!("the least capacity: {shown}")),
            (Some(shown), false) => Some(format!("the capacity: {shown}")),
            (None, true) => Some("no capacity is enough".into()),
            (None, false) => None,
        });
    }

    /// Makes `moves` bold. They come by vertex and by level. Where she changes her move, it shows
    /// from which level, unless that depends on a phase too.
    fn eves_moves(
        &self,
        scene: &mut Scene,
        moves: impl Iterator<Item = (EdgeIndex, Option<Rational>)>,
    ) {
        let (game, has_phases) = (self.model.arena(), !self.model.goal().sets().is_empty());
        let (mut last, mut has_levels) = (None, false);
        for (edge, level) in moves {
            let changes = last
                .replace(edge)
                .is_some_and(|last| last != edge && game.source(last) == game.source(edge));
            let Some(arrow) = self.arrow(edge).map(|arrow| &mut scene.arrows[arrow]) else {
                continue;
            };
            arrow.tone = Tone::Won(Player::Eve);
            if let Some(level) = level.filter(|_| changes && !has_phases) {
                arrow.label += &format!(" at {}", self.notation.within(WIDTH, &level));
                has_levels = true;
            }
        }
        scene
            .captions
            .extend(has_levels.then(|| "at: the level from which Eve takes that edge".into()));
    }

    fn arrow(&self, edge: EdgeIndex) -> Option<usize> {
        self.selection.1.binary_search(&edge).ok()
    }

    fn shown(&self, number: &Value) -> String {
        number.finite().map_or(number.to_string(), |number| self.notation.within(WIDTH, number))
    }
}
