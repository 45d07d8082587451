//! The reports on a controller.

use std::io::Write;

use mpg_core::{NodeIndex, Rational};
use mpg_goals::{Controller, Guarantee, Phase};

use super::page::{Page, counted};
use super::sheet::{Cell, Sheet};
use crate::answer::AnswerFormat;
use crate::answer::terms::CAPACITY;
use crate::error::WriteError;

const TABLE: &str = "id name phase level move edge mean";
const JSON: &str = "id position name phase level move edge mean";

impl<'a> Page<'a, &'a Controller> {
    pub(super) fn write(
        &self,
        out: &mut impl Write,
        format: AnswerFormat,
    ) -> Result<(), WriteError> {
        match format {
            AnswerFormat::Table => {
                self.start_table(out)?;
                self.sheet(format, TABLE).table(out, self.options.row_limit)?;
                write!(out, "{}", self.summary())?;
            }
            AnswerFormat::Json => {
                self.start_json(out, "controller")?;
                self.goal_json(out)?;
                if let Guarantee::Battery { capacity } = self.answer.guarantee() {
                    let capacity = capacity.as_ref().map_or("inf".into(), Rational::to_string);
                    write!(out, ",\"{CAPACITY}\":\"{capacity}\"")?;
                }
                self.sheet(format, JSON).json(out, "rules")?;
                self.end_json(out, || true)?;
            }
            AnswerFormat::Summary => write!(out, "{}", self.summary())?,
            _ => return Err(WriteError::Unfit("a controller is saved as json".into())),
        }
        Ok(())
    }

    fn sheet(&self, format: AnswerFormat, layout: &'static str) -> Sheet<'a> {
        let (rules, notation) = (self.answer.rules(), self.notation(format));
        let mut sheet = Sheet::new(rules.len(), layout);
        self.add_places(&mut sheet, true, |row| rules[row].vertex);
        let has_phases = !self.input.model().goal().sets().is_empty();
        sheet.add("phase", has_phases, |row| Cell::Count(rules[row].phase.0 as usize));
        sheet.add("level", true, move |row| Cell::Word(notation.number(&rules[row].level).into()));
        self.add_moves(&mut sheet, |row| rules[row].edge);
        if let Guarantee::Mean(means) = self.answer.guarantee() {
            sheet.add("mean", true, move |row| {
                Cell::Word(notation.value(&means[rules[row].vertex.index()]).into())
            });
        }
        sheet
    }

    pub(super) fn summary(&self) -> String {
        let (controller, rules) = (self.answer, self.answer.rules());
        let mut starts = Vec::from_iter(
            rules.iter().filter(|rule| rule.phase == Phase::START).map(|rule| rule.vertex),
        );
        starts.dedup();
        let means = || starts.iter().filter_map(|&start| controller.mean(start));
        let secures = match (controller.guarantee(), means().min().zip(means().max())) {
            _ if starts.is_empty() => String::new(),
            (Guarantee::Battery { capacity: Some(capacity) }, _) => {
                format!(", and never runs flat at capacity {}", self.brief(capacity))
            }
            (_, None) => ", and never runs flat".into(),
            (_, Some((least, most))) if least == most => {
                format!(", and secures the mean {}", self.brief_value(least))
            }
            (_, Some((least, most))) => {
                format!(
                    ", and secures means from {} to {}",
                    self.brief_value(least),
                    self.brief_value(most)
                )
            }
        };
        let (rules, starts) =
            (counted(rules.len(), "rule", "rules"), counted(starts.len(), "vertex", "vertices"));
        let initial = self.game.initial().map(|initial| self.at_initial(initial));
        let (headline, initial) = (self.headline(), initial.unwrap_or_default());
        format!(
            "{headline}\nthe controller has {rules}, can start at {starts}{secures}; verified\n{initial}"
        )
    }

    fn at_initial(&self, initial: NodeIndex) -> String {
        let gist = match (self.answer.mean(initial), self.answer.start(initial)) {
            (Some(mean), _) => format!("secures the mean {}", self.brief_value(mean)),
            (None, Some(state)) => format!("needs the level {}", self.brief(state.level())),
            (None, None) => "cannot start".into(),
        };
        format!("at the initial vertex {}, it {gist}\n", self.id(initial))
    }
}
