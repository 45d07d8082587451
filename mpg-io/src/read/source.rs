//! From bytes, perhaps packed, to text. Every file comes in through here.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use mpg_core::{Control, Stage};

use super::foreign;
use crate::ReadErrorKind;
use crate::error::Flaw;

const BLOCK: usize = 1 << 20;

pub(crate) struct Source {
    pub(crate) text: String,
    pub(crate) encoding: &'static str,
    pub(crate) compression: Option<&'static str>,
}

impl Source {
    pub(crate) fn open(path: &Path, control: &Control) -> Result<Self, Flaw> {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        Self::load(file, size, control)
    }

    /// Reads all of `input`, which has `size` bytes if that is known and 0 otherwise.
    pub(crate) fn load(input: impl Read, size: u64, control: &Control) -> Result<Self, Flaw> {
        control.afford("the text of the file", size)?;
        let (mut bytes, size) = (Vec::new(), usize::try_from(size).unwrap_or(usize::MAX));
        reserve(&mut bytes, size.saturating_add(2 * BLOCK))?;
        drain(input, &mut bytes, size, control, Flaw::from)?;
        let packer = Packer::of(&bytes);
        if let Some(packer) = packer {
            bytes = packer.unpack(&bytes, control)?;
        }
        foreign::refuse_container(&bytes)?;
        let (mut text, encoding) = decode(bytes)?;
        if !text.contains('\n') && text.contains('\r') {
            // Even within quotes, each of these then stands for a line feed.
            text = text.replace('\r', "\n");
        }
        Ok(Self { text, encoding: encoding.name(), compression: packer.map(Packer::name) })
    }
}

#[derive(Clone, Copy)]
enum Packer {
    Gzip,
    Bzip2,
}

impl Packer {
    fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
        }
    }

    /// Unpacks one archive after another, up to the zeros with which some tools fill a block.
    fn unpack(self, mut packed: &[u8], control: &Control) -> Result<Vec<u8>, Flaw> {
        let broken = |error: io::Error| {
            let cut = error.kind() == io::ErrorKind::UnexpectedEof;
            let state = if cut { "cut short".into() } else { format!("damaged ({error})") };
            let cause = format!("the {} archive is {state}", self.name());
            Flaw::new(ReadErrorKind::Io(error.kind()), None, cause)
        };
        let mut bytes = Vec::new();
        while packed.iter().any(|&byte| byte != 0) {
            let archive: &mut dyn Read = match self {
                Self::Gzip => &mut flate2::bufread::GzDecoder::new(&mut packed),
                Self::Bzip2 => &mut bzip2::bufread::BzDecoder::new(&mut packed),
            };
            drain(archive, &mut bytes, 0, control, broken)?;
        }
        Ok(bytes)
    }
}

/// Appends all of `input` to `bytes`. What goes past the `expected` size counts against the budget.
fn drain(
    mut input: impl Read,
    bytes: &mut Vec<u8>,
    expected: usize,
    control: &Control,
    failed: impl Fn(io::Error) -> Flaw,
) -> Result<(), Flaw> {
    let mut meter = control.meter(Stage::Reading);
    loop {
        // With more than a block to spare, reading never grows the buffer, which could abort.
        reserve(bytes, 2 * BLOCK)?;
        let count = input.by_ref().take(BLOCK as u64).read_to_end(bytes).map_err(&failed)?;
        if count == 0 {
            return Ok(());
        }
        meter.tick(count)?;
        if bytes.len() > expected {
            control.afford_blowup("the unpacked text", bytes.len())?;
        }
        if bytes.starts_with(&[0; 4]) {
            return Err(Flaw::of_file("this is not a text file"));
        }
    }
}

/// Makes room for `more` bytes. Where doubling fails, an eighth more may still fit.
fn reserve(bytes: &mut Vec<u8>, more: usize) -> Result<(), Flaw> {
    let modest = more.max(bytes.len() / 8);
    bytes
        .try_reserve(more)
        .or_else(|_| bytes.try_reserve_exact(modest))
        .map_err(|_| out_of_memory())
}

fn out_of_memory() -> Flaw {
    let kind = ReadErrorKind::Io(io::ErrorKind::OutOfMemory);
    Flaw::new(kind, None, "the text is past the limit of the memory that the system grants")
}

fn decode(mut bytes: Vec<u8>) -> Result<(String, &'static Encoding), Flaw> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Flaw::of_file("this file is in UTF-32; save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or(match bytes[..] {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    bytes.drain(..mark);
    if encoding != UTF_8 {
        return transcode(&bytes, encoding);
    }
    match String::from_utf8(bytes) {
        Ok(text) => Ok((text, UTF_8)),
        Err(error) => transcode(error.as_bytes(), if mark == 0 { WINDOWS_1252 } else { UTF_8 }),
    }
}

fn transcode(
    mut bytes: &[u8],
    encoding: &'static Encoding,
) -> Result<(String, &'static Encoding), Flaw> {
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    loop {
        text.try_reserve(bytes.len() + 16).map_err(|_| out_of_memory())?;
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok((text, encoding)),
            (DecoderResult::OutputFull, taken) => bytes = &bytes[taken..],
            (DecoderResult::Malformed(..), _) => {
                let cause = format!("the {} text is damaged or cut short", encoding.name());
                return Err(Flaw::of_file(cause));
            }
        }
    }
}
