//! Where the files of the games are: in the user's folder, or in one that is filled on demand.

use std::collections::BTreeSet;
use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;
use mpg_benches::Fallible;
use tempfile::TempDir;

use crate::games::{self, SERVERS, SHAPES, STRIPS, Writing};
use crate::job::{Job, Task};
use crate::tables::{Games, Table};

/// The first argument with which this program calls itself to make a game.
const MAKE: &str = "--make";
/// The ending of a game with priorities.
const GOAL_ENDING: &str = "gmw";

pub(crate) enum Shelf<'a> {
    Given(&'a Path),
    Made(TempDir),
}

/// A game to be made. A process of its own does that, since the peak memory of each child starts at
/// that of its parent.
#[derive(Parser)]
pub(crate) enum Order {
    Shape { name: String, vertices: usize, writing: Writing, path: PathBuf },
    Unfolded { game: PathBuf, capacity: i64, path: PathBuf },
}

impl Order {
    pub(crate) fn received() -> Option<Self> {
        (env::args_os().nth(1)? == MAKE).then(|| Self::parse_from(env::args_os().skip(1)))
    }

    pub(crate) fn fulfil(self) -> Fallible {
        match self {
            Self::Shape { name, vertices, path, .. }
                if path.extension() == Some(GOAL_ENDING.as_ref()) =>
            {
                games::goals::save(&games::make(&name, vertices)?, &path)
            }
            Self::Shape { name, vertices, writing, path } => {
                Ok(writing.save(games::make(&name, vertices)?, &path)?)
            }
            Self::Unfolded { game, capacity, path } => games::goals::unfold(&game, capacity, &path),
        }
    }

    /// Has a process of its own make the game at `path`, by these `arguments` of an order.
    pub(crate) fn place(arguments: &[&OsStr], path: &Path) -> Fallible {
        let status =
            Command::new(env::current_exe()?).arg(MAKE).args(arguments).arg(path).status()?;
        if status.success() {
            Ok(())
        } else {
            Err(format!("could not make {}", path.display()).into())
        }
    }
}

impl<'a> Shelf<'a> {
    pub(crate) fn new(folder: Option<&'a Path>) -> Fallible<Self> {
        Ok(if let Some(folder) = folder {
            Self::Given(folder)
        } else {
            Self::Made(TempDir::new()?)
        })
    }

    /// The games of `table`, with the shapes that the user has `picked`, if any. Fails if the user's
    /// folder lacks a file.
    pub(crate) fn names(&self, table: &Table, picked: &[String]) -> Fallible<Vec<String>> {
        let names: Vec<String> = match (table.games, self) {
            (Games::Servers, _) => SERVERS.map(String::from).into(),
            (Games::Strips, _) => STRIPS.map(String::from).into(),
            (Games::Seeded(stems, seeds), _) => {
                let names = |stem| (0..seeds).map(move |seed| format!("{stem}-{seed}"));
                stems.iter().flat_map(names).collect()
            }
            _ if !picked.is_empty() => picked.into(),
            (Games::Shapes, Self::Made(_)) => SHAPES.map(String::from).into(),
            (Games::Shapes, Self::Given(folder)) => shapes_in(folder, table)?,
        };
        if let Self::Given(_) = self {
            for job in table.jobs() {
                names.iter().try_for_each(|name| self.game(name, job).map(drop))?;
            }
        }
        Ok(names)
    }

    /// The file of the game that `job` reads.
    pub(crate) fn game(&self, name: &str, job: Job) -> Fallible<PathBuf> {
        let folder = match self {
            Self::Given(folder) => folder,
            Self::Made(folder) => folder.path(),
        };
        let path = folder.join(format!("{name}{}", ending(job)));
        if let (Self::Made(_), false) = (self, path.exists()) {
            let vertices = job.vertices.unwrap_or(0).to_string();
            Order::place(&["shape", name, &vertices, &job.writing.name()].map(OsStr::new), &path)?;
        }
        if path.is_file() {
            Ok(path)
        } else {
            Err(format!("there is no {}", path.display()).into())
        }
    }
}

/// What follows the name of a game in that of its file.
fn ending(job: Job) -> String {
    let size = job.vertices.map(|vertices| format!("-{vertices}"));
    let writing = (job.writing != Writing::Plain).then(|| format!("-{}", job.writing.name()));
    let format = if matches!(job.task, Task::Goal(_)) { GOAL_ENDING } else { "mpg" };
    format!("{}{}.{format}", size.unwrap_or_default(), writing.unwrap_or_default())
}

/// The shapes for which `folder` has any of the files that `table` needs.
fn shapes_in(folder: &Path, table: &Table) -> Fallible<Vec<String>> {
    let endings = BTreeSet::from_iter(table.jobs().into_iter().map(ending));
    let mut names = BTreeSet::new();
    for entry in folder.read_dir().map_err(|error| format!("{}: {error}", folder.display()))? {
        let file = entry?.file_name();
        let name = endings.iter().find_map(|ending| file.to_str()?.strip_suffix(ending));
        names.extend(name.map(String::from));
    }
    match endings.first().filter(|_| names.is_empty()) {
        Some(ending) => Err(format!("{} has no NAME{ending}", folder.display()).into()),
        None => Ok(names.into_iter().collect()),
    }
}
