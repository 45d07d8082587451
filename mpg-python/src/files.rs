//! Reading and writing. Output is made in memory, so that a refusal leaves no half-written file.

use std::io::Write;
use std::path::{Path, PathBuf};

use mpg_core::{Control, Value};
use mpg_hoa::Gain;
use mpg_io::{
    Answer, AnswerFormat, DeadEnds, Format, Note, Packing, Picture, ReadError, Reader, Report,
    SavedAnswer,
};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyFloat};

use crate::answer::Checked;
use crate::build::player;
use crate::failure::{Failure, choose, with_hint};
use crate::game::Indexed;
use crate::limits::{Limits, SERIAL, UNKNOWN};
use crate::number;

const DEAD_ENDS: [(&str, DeadEnds); 3] = [
    ("owner-loses", DeadEnds::OwnerLoses),
    ("eve-loses", DeadEnds::EveLoses),
    ("error", DeadEnds::Error),
];

/// A file, or a name for messages with the content.
#[derive(FromPyObject)]
pub(crate) enum Source {
    Content(String, PyBackedBytes),
    #[pyo3(transparent)]
    File(PathBuf),
}

impl Source {
    pub(crate) fn saved(self, control: &Control) -> Result<SavedAnswer, ReadError> {
        match self {
            Self::Content(name, bytes) => SavedAnswer::read(&name, &*bytes, control),
            Self::File(path) => SavedAnswer::read_path(path, control),
        }
    }
}

pub(crate) fn gain((formula, weight): (String, Bound<'_, PyAny>)) -> PyResult<Gain> {
    let weight = number::exact(&weight, || Ok(format!("the gain for {formula:?}")))?;
    Ok(Gain::new(formula, weight))
}

/// The settings of a [`Reader`], from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings<'py> {
    format: Option<String>,
    owner: Option<u8>,
    weight: Option<String>,
    time: Option<String>,
    ratio: bool,
    default_time: Option<Bound<'py, PyAny>>,
    allow_zero_time: bool,
    no_edge: Option<Bound<'py, PyAny>>,
    dead_ends: String,
    parity: bool,
    visit: Vec<String>,
    gain: Vec<(String, Bound<'py, PyAny>)>,
}

impl Settings<'_> {
    fn reader(self) -> PyResult<Reader> {
        let dead_ends = choose("rule for dead ends", &self.dead_ends, DEAD_ENDS)?;
        let mut reader = Reader::new().with_dead_ends(dead_ends);
        if let Some(name) = self.format {
            reader = reader.with_format(game_format(&name)?);
        }
        if let Some(owner) = self.owner {
            reader = reader.with_owner(player(owner));
        }
        if let Some(name) = self.weight {
            reader = reader.with_weight(name);
        }
        if let Some(name) = self.time {
            reader = reader.with_time(name);
        }
        if let Some(time) = self.default_time {
            reader = reader.with_default_time(number::exact(&time, || Ok("default_time".into()))?);
        }
        if self.allow_zero_time {
            reader = reader.allowing_zero_time();
        }
        if let Some(entry) = self.no_edge {
            // What is not finite is no edge in any case.
            let is_finite =
                entry.cast::<PyFloat>().ok().is_none_or(|float| float.value().is_finite());
            let number = is_finite.then(|| number::exact(&entry, || Ok("no_edge".into())));
            reader =
                reader.with_no_edge(number.transpose()?.map_or(Value::Infinity, Value::Finite));
        }
        if self.parity {
            reader = reader.with_parity();
        }
        reader = self.visit.into_iter().fold(reader, Reader::with_visit);
        for pair in self.gain {
            reader = reader.with_gain(gain(pair)?);
        }
        Ok(if self.ratio { reader.with_ratio() } else { reader })
    }
}

/// The game, and the notes on its reading.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    source: Source,
    settings: Settings<'_>,
    limits: &Limits,
) -> PyResult<(Indexed, Vec<String>)> {
    let reader = settings.reader()?;
    limits.run(py, UNKNOWN, move |control| {
        let reader = reader.with_control(control.clone());
        let input = match source {
            Source::Content(name, bytes) => reader.read(&name, &*bytes),
            Source::File(path) => reader.read_path(path),
        }?;
        let notes = hinted(input.hinted_notes());
        Ok((input.into(), notes))
    })
}

#[pyfunction]
pub(crate) fn read_answer(
    py: Python<'_>,
    source: Source,
    game: &Indexed,
    limits: &Limits,
) -> PyResult<Checked> {
    let input = game.share();
    limits.run(py, game.size(), move |control| {
        let saved = source.saved(control)?;
        if saved.is_machine() {
            return Err(Failure::bad_input(format!(
                "{} is a machine; see read_machine",
                saved.name()
            )));
        }
        let mut answer = saved.answer_for(&input, None, control)?;
        match (&mut answer, input.model().specification()) {
            (Answer::Goal(answer), _) => {
                mpg_synth::certify(input.model().task()?, answer, control)?
            }
            (Answer::Specification(answer), Some(own)) => mpg_mealy::certify(own, answer, control)?,
            _ => {}
        }
        Checked::new(answer, input.model(), control)?
            .map_err(|refusal| Failure::bad_input(format!("{}: {refusal}", saved.name())))
    })
}

/// The content for the file `path`, and a note on each thing that its format loses.
#[pyfunction]
pub(crate) fn write(
    py: Python<'_>,
    game: &Indexed,
    path: PathBuf,
    format: Option<&str>,
) -> PyResult<(Vec<u8>, Vec<String>)> {
    let format = format.map_or_else(|| by_ending(&path, Format::for_path), game_format)?;
    let input = game.share();
    Limits::default().run(py, game.size(), move |_| {
        let mut out = Vec::new();
        let notes = input.model().write(&mut out, format)?;
        Ok((out, hinted(&notes)))
    })
}

/// The content for the file `path`. The game may be saved in any format, unless this is a pickle.
#[pyfunction]
pub(crate) fn write_answer(
    py: Python<'_>,
    game: &Indexed,
    answer: &Checked,
    path: PathBuf,
    format: Option<&str>,
    certificate: bool,
    for_any_copy: bool,
) -> PyResult<Vec<u8>> {
    let formats = AnswerFormat::ALL.iter().map(|&format| (format.name(), format));
    let format = match format {
        Some(name) => choose("format of answers", name, formats),
        None => by_ending(&path, AnswerFormat::for_path),
    }?;
    render(py, game, answer, move |report, out| {
        let report = if certificate { report.with_certificate() } else { report };
        if for_any_copy { report.for_any_copy() } else { report }.write(out, format)
    })
}

/// DOT or SVG, perhaps of only what lies within so many edges of a vertex.
#[pyfunction]
pub(crate) fn write_picture(
    py: Python<'_>,
    game: &Indexed,
    answer: &Checked,
    dot: bool,
    around: Option<(usize, usize)>,
) -> PyResult<Vec<u8>> {
    let around = around.map(|(centre, depth)| game.vertex(centre).map(|centre| (centre, depth)));
    let around = around.transpose()?;
    render(py, game, answer, move |report, out| {
        let whole = Picture::of(&report);
        let picture = around.map_or(whole, |(centre, depth)| whole.around(centre, depth));
        if dot { picture.write_dot(out) } else { picture.write_svg(out) }
    })
}

/// `path` without the ending of an archive.
#[pyfunction]
pub(crate) fn name_inside(path: PathBuf) -> PyResult<PathBuf> {
    Ok(Packing::for_path(&path).map_err(Failure::from)?.1)
}

/// `content`, packed as the ending of `path` asks.
#[pyfunction]
pub(crate) fn packed(path: PathBuf, content: Bound<'_, PyBytes>) -> PyResult<Bound<'_, PyBytes>> {
    let (packing, _) = Packing::for_path(&path).map_err(Failure::from)?;
    if packing == Packing::Plain {
        return Ok(content);
    }
    let (py, content): (_, PyBackedBytes) = (content.py(), content.into());
    let archive = Limits::default().run(py, SERIAL, move |_| {
        let mut archive = Vec::new();
        let mut out = packing.writer(&mut archive);
        out.write_all(&content).and_then(|()| out.finish()).map_err(Failure::bug)?;
        drop(out);
        Ok(archive)
    })?;
    Ok(PyBytes::new(py, &archive))
}

fn render(
    py: Python<'_>,
    game: &Indexed,
    answer: &Checked,
    write: impl FnOnce(Report<'_>, &mut Vec<u8>) -> Result<(), mpg_io::WriteError> + Send + 'static,
) -> PyResult<Vec<u8>> {
    let (input, answer) = (game.share(), answer.share());
    Limits::default().run(py, game.size(), move |control| {
        let mut out = Vec::new();
        write(Report::checked_with(&input, &answer, control)??, &mut out)?;
        Ok(out)
    })
}

fn game_format(name: &str) -> Result<Format, Failure> {
    choose("format of games", name, Format::ALL.iter().map(|&format| (format.name(), format)))
}

fn by_ending<F>(path: &Path, format: fn(&Path) -> Option<F>) -> Result<F, Failure> {
    let unknown = || format!("the ending of {path:?} tells no format; give format=");
    format(path).ok_or_else(|| Failure::bad_input(unknown()))
}

fn hinted(notes: &[Note]) -> Vec<String> {
    notes.iter().map(|note| with_hint(note, note.hint())).collect()
}
