//! The characters of a stream in UTF-8 or UTF-16, without reading ahead.

use std::io::{self, BufReader, Read};

type Characters<'a> = Box<dyn Iterator<Item = io::Result<char>> + 'a>;

/// A byte-order mark decides the encoding. Without one, a zero in the first two bytes means UTF-16, since a number
/// starts with an ASCII character. What cannot be decoded becomes U+FFFD.
pub fn characters<'a>(mut stream: impl Read + 'a) -> io::Result<Characters<'a>> {
    let mut start = Vec::new();
    stream.by_ref().take(4).read_to_end(&mut start)?;
    let unit: Option<fn([u8; 2]) -> u16> = match start[..] {
        [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => {
            return Err(io::Error::other("it is in UTF-32; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    let mut bytes = BufReader::new(io::Cursor::new(start).chain(stream)).bytes();
    Ok(Box::new(std::iter::from_fn(move || {
        let first = bytes.next()?;
        Some(first.and_then(|first| {
            let character = match unit {
                // No digit or space lies beyond 16 bits, so surrogates need no pairing.
                Some(unit) => {
                    bytes.next().transpose()?.and_then(|second| char::from_u32(unit([first, second]).into()))
                }
                None if first.is_ascii() => Some(first.into()),
                None => {
                    let rest = bytes.by_ref().take(first.leading_ones().clamp(1, 4) as usize - 1);
                    let sequence = [Ok(first)].into_iter().chain(rest).collect::<io::Result<_>>()?;
                    String::from_utf8(sequence).ok().and_then(|text| text.chars().next())
                }
            };
            Ok(character.unwrap_or(char::REPLACEMENT_CHARACTER))
        }))
    })))
}
