//! The ways in which other programs write a game down.

use std::f64::consts::E;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use clap::ValueEnum;
use fastrand::Rng;
use mpg_core::Player;

use super::Position;

const PENALTY: i64 = 10_i64.pow(15);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(crate) enum Writing {
    /// Integers, in the order in which they were made
    Plain,
    /// Doubles in another unit, with all their digits
    Floats,
    /// Off by up to 9 in the sixth decimal place, and with an exponent
    Noisy,
    /// Off by up to a thousandth, kept as `f32`, and printed as doubles
    Singles,
    /// Vertices and edges in a random order
    Shuffled,
    /// One vertex in a hundred has another edge, which a huge weight rules out
    Penalties,
    /// Each vertex has a bonus of up to 100 times the largest weight, repaid on leaving
    Shaped,
    /// Each edge has a time from 1 to 10
    Timed,
    /// For server games: Adam's payments are times instead, in units of the least
    Ratio,
}

impl Writing {
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Writes `game` in the arena format.
    pub(crate) fn save(self, mut game: Vec<Position>, path: &Path) -> io::Result<()> {
        let random = &mut Rng::with_seed(0);
        match self {
            Self::Shuffled => shuffle(&mut game, random),
            Self::Penalties => forbid(&mut game, random),
            Self::Shaped => shape(&mut game, random),
            Self::Plain
            | Self::Floats
            | Self::Noisy
            | Self::Singles
            | Self::Timed
            | Self::Ratio => {}
        }
        let payments = game.iter().flat_map(|(_, edges)| edges).map(|&(_, weight)| weight);
        let unit = payments.filter(|&weight| weight > 0).min().unwrap_or(1);
        let mut out = BufWriter::new(File::create(path)?);
        writeln!(out, "{};", game.len().saturating_sub(1))?;
        for (vertex, (owner, edges)) in game.iter().enumerate() {
            write!(out, "{vertex} {}", if *owner == Player::Eve { "MAX" } else { "MIN" })?;
            for (index, &(target, weight)) in edges.iter().enumerate() {
                write!(out, "{}{target}:", if index == 0 { ' ' } else { ',' })?;
                match self {
                    Self::Floats => write!(out, "{}", weight as f64 / (100.0 * E)),
                    Self::Noisy => write!(out, "{}e-6", weight * 1_000_000 + random.i64(-9..=9)),
                    Self::Singles => {
                        let noisy = weight as f64 + (2.0 * random.f64() - 1.0) / 1000.0;
                        write!(out, "{}", f64::from(noisy as f32))
                    }
                    Self::Timed => write!(out, "{weight}:{}", random.u8(1..=10)),
                    Self::Ratio => write!(out, "{}:{}", weight.min(0), weight.max(0) / unit),
                    _ => write!(out, "{weight}"),
                }?;
            }
            writeln!(out, ";")?;
        }
        out.flush()
    }
}

fn shuffle(game: &mut Vec<Position>, random: &mut Rng) {
    let mut numbers = Vec::from_iter(0..game.len());
    random.shuffle(&mut numbers);
    let mut shuffled = vec![(Player::Eve, Vec::new()); game.len()];
    for ((owner, mut edges), &number) in game.drain(..).zip(&numbers) {
        edges.iter_mut().for_each(|(target, _)| *target = numbers[*target]);
        random.shuffle(&mut edges);
        shuffled[number] = (owner, edges);
    }
    *game = shuffled;
}

fn forbid(game: &mut [Position], random: &mut Rng) {
    let vertices = game.len();
    for (owner, edges) in game {
        if random.u8(..100) == 0 {
            let weight = if *owner == Player::Eve { -PENALTY } else { PENALTY };
            edges.push((random.usize(..vertices), weight));
        }
    }
}

fn shape(game: &mut [Position], random: &mut Rng) {
    let weights = game.iter().flat_map(|(_, edges)| edges).map(|(_, weight)| weight.abs());
    let largest = weights.fold(0, i64::max);
    let bonuses = Vec::from_iter(game.iter().map(|_| random.i64(0..=100 * largest)));
    for ((_, edges), bonus) in game.iter_mut().zip(&bonuses) {
        edges.iter_mut().for_each(|(target, weight)| *weight += bonuses[*target] - bonus);
    }
}
