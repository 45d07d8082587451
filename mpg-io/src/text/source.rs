//! From bytes, perhaps packed, to text. Every file comes in through here.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use mpg_core::{Control, Stage};

use super::containers;
use super::flaw::{Flaw, ReadErrorKind};

const BLOCK: usize = 1 << 20;

pub(crate) struct Source {
    pub(crate) text: String,
    pub(crate) encoding: &'static str,
    pub(crate) compression: Option<&'static str>,
}

impl Source {
    pub(crate) fn open(path: &Path, control: &Control) -> Result<Self, Flaw> {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        control.afford("the text of the file", size)?;
        let size = usize::try_from(size).unwrap_or(usize::MAX);
        let mut bytes = Vec::new();
        reserve(&mut bytes, size.saturating_add(2 * BLOCK))?;
        #[cfg(unix)]
        if size > 2 * BLOCK {
            drop(bytes);
            bytes = read_in_parts(&mut file, size, control)?;
        }
        drain(&mut file, &mut bytes, size, control, Flaw::from)?;
        Self::of(bytes, control)
    }

    pub(crate) fn load(input: impl Read, control: &Control) -> Result<Self, Flaw> {
        let mut bytes = Vec::new();
        drain(input, &mut bytes, 0, control, Flaw::from)?;
        Self::of(bytes, control)
    }

    fn of(mut bytes: Vec<u8>, control: &Control) -> Result<Self, Flaw> {
        let packer = Packer::of(&bytes);
        if let Some(packer) = packer {
            bytes = packer.unpack(&bytes, control)?;
        }
        containers::refuse(&bytes)?;
        let (mut text, encoding) = decode(bytes)?;
        let has = |end| memchr::memchr(end, text.as_bytes()).is_some();
        if !has(b'\n') && has(b'\r') {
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

/// The first `size` bytes of `file`, which is left at their end, or none if it has fewer by now.
/// Touching fresh memory costs more than the copy, and threads can share both.
#[cfg(unix)]
fn read_in_parts(file: &mut File, size: usize, control: &Control) -> Result<Vec<u8>, Flaw> {
    use std::io::Seek;
    use std::os::unix::fs::FileExt;

    use super::pieces::side_by_side;

    let mut start = [0; 4];
    file.read_exact_at(&mut start, 0)?;
    refuse_zeros(&start)?;
    let mut bytes = vec![0; size + 2 * BLOCK];
    bytes.truncate(size);
    let read = |(index, part): (usize, &mut [u8])| -> Result<bool, Flaw> {
        control.check()?;
        control.meter(Stage::Reading).tick(part.len())?;
        Ok(file.read_exact_at(part, (index * 2 * BLOCK) as u64).is_ok())
    };
    let parts = side_by_side(bytes.chunks_mut(2 * BLOCK).enumerate().collect(), control, read);
    if parts.into_iter().collect::<Result<Vec<_>, _>>()?.contains(&false) {
        bytes.clear();
    }
    file.seek(io::SeekFrom::Start(bytes.len() as u64))?;
    Ok(bytes)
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
        refuse_zeros(bytes)?;
    }
}

fn refuse_zeros(start: &[u8]) -> Result<(), Flaw> {
    if start.starts_with(&[0; 4]) { Err(Flaw::of_file("this is not a text file")) } else { Ok(()) }
}

/// Makes room for `more` bytes. Doubling could ask for far more address space than the text needs.
fn reserve(bytes: &mut Vec<u8>, more: usize) -> Result<(), Flaw> {
    if bytes.capacity() - bytes.len() >= more {
        return Ok(());
    }
    bytes.try_reserve_exact(more.max(bytes.len() / 4)).map_err(|_| out_of_memory())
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
