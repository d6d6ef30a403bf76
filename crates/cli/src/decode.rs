//! The characters of a stream in UTF-8 or UTF-16, reading at most a buffer ahead.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

/// Makes a code unit of UTF-16 from two bytes.
type Unit = fn([u8; 2]) -> u16;

pub struct Decoder<R> {
    bytes: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    /// `None` for UTF-8.
    unit: Option<Unit>,
}

impl<R: Read> Decoder<R> {
    /// A byte-order mark decides the encoding. Without one, a zero in the first two bytes means UTF-16, since a number
    /// starts with an ASCII character.
    pub fn new(mut stream: R) -> io::Result<Decoder<R>> {
        let mut start = Vec::new();
        stream.by_ref().take(4).read_to_end(&mut start)?;
        let unit: Option<Unit> = match start[..] {
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => {
                return Err(io::Error::other("it is in UTF-32; save it as UTF-8"));
            }
            [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => Some(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => Some(u16::from_be_bytes),
            _ => None,
        };
        Ok(Decoder { bytes: BufReader::with_capacity(1 << 16, Cursor::new(start).chain(stream)), unit })
    }

    /// The next character. What cannot be decoded becomes U+FFFD.
    pub fn character(&mut self) -> io::Result<Option<char>> {
        let mut bytes = self.bytes.by_ref().bytes();
        let Some(first) = bytes.next().transpose()? else { return Ok(None) };
        let character = match self.unit {
            // No digit or space lies beyond 16 bits, so surrogates need no pairing.
            Some(unit) => {
                bytes.next().transpose()?.and_then(|second| char::from_u32(unit([first, second]).into()))
            }
            None if first.is_ascii() => Some(first.into()),
            None => {
                let rest = bytes.take(first.leading_ones().clamp(1, 4) as usize - 1);
                let sequence = [Ok(first)].into_iter().chain(rest).collect::<io::Result<_>>()?;
                String::from_utf8(sequence).ok().and_then(|text| text.chars().next())
            }
        };
        Ok(Some(character.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }

    /// In UTF-8, shows `take` the bytes that have been read ahead. It returns how many it took, all of them ASCII.
    pub fn offer_buffer(&mut self, take: impl FnOnce(&[u8]) -> usize) -> usize {
        let taken = if self.unit.is_none() { take(self.bytes.buffer()) } else { 0 };
        self.bytes.consume(taken);
        taken
    }
}
