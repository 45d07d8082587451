//! From bytes, perhaps packed, to text. Every file comes in through here.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use mpg_core::{Control, Stage};

use crate::ReadErrorKind;
use crate::error::Flaw;

const BLOCK: u64 = 1 << 20;

/// Signatures of containers that people bring and that are not read.
const FOREIGN: [(&[u8], &str); 3] = [
    (b"PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"),
    (b"\xfd7zXZ\0", "packed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
];

pub(crate) struct Source {
    pub(crate) text: String,
    pub(crate) encoding: &'static str,
    pub(crate) compression: Option<&'static str>,
}

impl Source {
    /// Reads all of `input`, which has `size` bytes if that is known and 0 otherwise.
    pub(crate) fn load(input: impl Read, size: u64, control: &Control) -> Result<Self, Flaw> {
        let mut bytes = drain(input, size, control, Flaw::from)?;
        let compression = match bytes[..] {
            [0x1f, 0x8b, ..] => Some("gzip"),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some("bzip2"),
            _ => None,
        };
        if let Some(packer) = compression {
            let broken = |error: io::Error| {
                let cut = error.kind() == io::ErrorKind::UnexpectedEof;
                let state = if cut { "cut short".into() } else { format!("damaged ({error})") };
                Flaw::new(
                    ReadErrorKind::Io(error.kind()),
                    None,
                    format!("the {packer} archive is {state}"),
                )
            };
            bytes = match packer {
                "gzip" => {
                    drain(flate2::bufread::MultiGzDecoder::new(&bytes[..]), 0, control, broken)
                }
                _ => drain(bzip2::bufread::MultiBzDecoder::new(&bytes[..]), 0, control, broken),
            }?;
        }
        if let Some((_, what)) = FOREIGN.iter().find(|(signature, _)| bytes.starts_with(signature))
        {
            return Err(Flaw::of_file(format!("this file is {what}")));
        }
        let (mut text, encoding) = decode(bytes)?;
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        Ok(Self { text, encoding: encoding.name(), compression })
    }
}

fn drain(
    mut input: impl Read,
    size: u64,
    control: &Control,
    failed: impl Fn(io::Error) -> Flaw,
) -> Result<Vec<u8>, Flaw> {
    control.afford("the text of the file", size)?;
    let mut bytes = Vec::new();
    let room = usize::try_from(size).unwrap_or(usize::MAX).saturating_add(32);
    bytes.try_reserve_exact(room).map_err(io::Error::from)?;
    let mut meter = control.meter(Stage::Reading);
    loop {
        let count = input.by_ref().take(BLOCK).read_to_end(&mut bytes).map_err(&failed)?;
        if count == 0 {
            return Ok(bytes);
        }
        meter.tick(count)?;
        if bytes.len() as u64 > size {
            control.afford_blowup("the unpacked text", bytes.len())?;
        }
        if bytes.starts_with(&[0; 4]) {
            return Err(Flaw::of_file("this is not a text file"));
        }
    }
}

fn decode(mut bytes: Vec<u8>) -> Result<(String, &'static Encoding), Flaw> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Flaw::of_file("this file is in UTF-32; save it as UTF-8"));
    }
    let marked = Encoding::for_bom(&bytes).or(match bytes[..] {
        [1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    });
    if let Some((encoding, mark)) = marked {
        bytes.drain(..mark);
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        let broken =
            || Flaw::of_file(format!("the {} text is damaged or cut short", encoding.name()));
        return Ok((text.ok_or_else(broken)?.into_owned(), encoding));
    }
    Ok(match String::from_utf8(bytes) {
        Ok(text) => (text, UTF_8),
        Err(error) => (WINDOWS_1252.decode(error.as_bytes()).0.into_owned(), WINDOWS_1252),
    })
}
