//! Finds the digits of a number as people save it, and names what is wrong with one that it will not guess at.

use super::decode::Decoder;
use std::io::{self, Read};

const MOST_DIGITS: usize = 20_000_000;
/// Bounds the time spent on an endless stream of blanks or underscores.
const MOST_CHARACTERS: usize = 3 * MOST_DIGITS;
/// Shorter lines without a backslash are more likely several numbers than one that is wrapped.
const NARROWEST_WRAP: usize = 16;

/// A number as it was written.
#[derive(Debug, PartialEq)]
pub struct Written {
    /// At least one, and all valid.
    pub digits: Vec<u8>,
    /// 10 or 16.
    pub base: u32,
    /// Whether a line break without a backslash lay within it.
    pub was_joined: bool,
}

pub fn unreadable(error: io::Error) -> String {
    format!("cannot be read: {error}")
}

/// The one number in a stream, or the end of a sentence about it that says what is wrong.
pub fn scan(stream: impl Read) -> Result<Written, String> {
    let (mut text, mut scanner, mut count) =
        (Decoder::new(stream).map_err(unreadable)?, Scanner::default(), 0);
    while let Some(character) = text.character().map_err(unreadable)? {
        if count > 0 || character != '\u{feff}' {
            scanner.take(character)?;
        }
        count += 1 + text.offer_buffer(|bytes| scanner.take_digits(bytes));
        if scanner.digits.len() > MOST_DIGITS {
            return Err("has more than 20 million digits".into());
        }
        if count > MOST_CHARACTERS {
            return Err("is longer than 60 million characters".into());
        }
    }
    scanner.finish()
}

/// How many bytes at the start pass a test. Whole blocks are tested without a branch, which makes vector code.
fn count_passing(bytes: &[u8], passes: impl Fn(&u8) -> bool + Copy) -> usize {
    let blocks =
        bytes.chunks_exact(32).take_while(|block| block.iter().fold(true, |all, byte| all & passes(byte)));
    let whole = 32 * blocks.count();
    whole + bytes[whole..].iter().take_while(|byte| passes(byte)).count()
}

/// What has come since the last character of the number.
#[derive(Clone, Copy, Default, PartialEq)]
enum Gap {
    #[default]
    Nothing,
    Space,
    Backslash,
    /// A backslash and a line break, as bc wraps.
    Continuation,
    LineBreak,
    BlankLine,
}

#[derive(Default)]
struct Scanner {
    digits: Vec<u8>,
    is_hex: bool,
    /// Whether anything but white space has come.
    has_begun: bool,
    gap: Gap,
    /// Both count from 0.
    line: usize,
    column: usize,
    after_return: bool,
    /// The characters of the number on this line, and on the first line if it ended without a backslash.
    width: usize,
    wrap: Option<usize>,
    was_joined: bool,
}

impl Scanner {
    fn fault(&self, what: &str) -> String {
        format!("has {what} at line {}, column {}", self.line + 1, self.column + 1)
    }

    fn take(&mut self, character: char) -> Result<(), String> {
        let ends_a_break = std::mem::replace(&mut self.after_return, character == '\r') && character == '\n';
        match character {
            _ if ends_a_break => return Ok(()),
            '\r' | '\n' => {
                self.gap = match self.gap {
                    Gap::Backslash => Gap::Continuation,
                    Gap::Nothing | Gap::Space => Gap::LineBreak,
                    _ => Gap::BlankLine,
                };
                (self.line, self.column) = (self.line + 1, 0);
                return Ok(());
            }
            _ if character.is_whitespace() && self.gap == Gap::Nothing => self.gap = Gap::Space,
            _ if character.is_whitespace() => {}
            '\\' if self.has_begun && matches!(self.gap, Gap::Nothing | Gap::Space) => {
                self.gap = Gap::Backslash
            }
            _ => self.take_from_number(character)?,
        }
        self.column += 1;
        Ok(())
    }

    /// Does what [`Scanner::take`] would with the digits that continue a run, in one step. Returns how many there are.
    fn take_digits(&mut self, bytes: &[u8]) -> usize {
        if !self.has_begun || self.gap != Gap::Nothing {
            return 0;
        }
        let bytes = &bytes[..self.wrap.map_or(bytes.len(), |wrap| bytes.len().min(wrap - self.width))];
        let count = if self.is_hex {
            count_passing(bytes, u8::is_ascii_hexdigit)
        } else {
            count_passing(bytes, u8::is_ascii_digit)
        };
        self.digits.extend_from_slice(&bytes[..count]);
        self.width += count;
        self.column += count;
        count
    }

    fn take_from_number(&mut self, character: char) -> Result<(), String> {
        match character {
            '0'..='9' => self.digits.push(character as u8),
            'a'..='f' | 'A'..='F' if self.is_hex => self.digits.push(character as u8),
            'x' | 'X' if !self.is_hex && self.digits == b"0" => {
                (self.is_hex, self.digits) = (true, Vec::new())
            }
            '_' if self.is_hex || !self.digits.is_empty() => {}
            '+' if !self.has_begun => {}
            _ => {
                let (what, advice) = self.describe(character);
                return Err(format!("{}; {advice}", self.fault(&what)));
            }
        }
        let gap = std::mem::take(&mut self.gap);
        if std::mem::replace(&mut self.has_begun, true) {
            self.cross(gap)?;
        }
        self.width += 1;
        Ok(())
    }

    /// Checks that the number may go on after `gap`.
    #[inline]
    fn cross(&mut self, gap: Gap) -> Result<(), String> {
        const SEVERAL: &str =
            "give one number, wrapped at one width of 16 or more, or with \\ at the end of each line";
        let (what, advice) = match gap {
            Gap::Nothing if self.wrap.is_none_or(|wrap| self.width < wrap) => return Ok(()),
            Gap::Continuation => {
                (self.width, self.wrap) = (0, None);
                return Ok(());
            }
            Gap::LineBreak
                if self.width >= NARROWEST_WRAP && self.wrap.is_none_or(|wrap| self.width == wrap) =>
            {
                (self.width, self.wrap) = (0, Some(self.width));
                self.was_joined = true;
                return Ok(());
            }
            Gap::Nothing => ("a line that is longer than the one before", SEVERAL),
            Gap::LineBreak | Gap::BlankLine => ("what may be a second number", SEVERAL),
            Gap::Space => {
                ("a space before the digit", "give one number, and group its digits with _ if at all")
            }
            Gap::Backslash => ("a backslash before the digit", "a backslash may only end a line"),
        };
        Err(format!("{}; {advice}", self.fault(what)))
    }

    fn describe(&self, character: char) -> (String, &'static str) {
        let (what, advice) = match character {
            ',' => ("a comma", "it could group digits or start a fraction, so group digits with _ if at all"),
            '.' => ("a point", "fractions are not supported, and digits are grouped with _ if at all"),
            '/' => ("a slash", "fractions are not supported"),
            '-' | '\u{2212}' => ("a minus sign", "negative numbers are not supported"),
            'e' | 'E' if !self.digits.is_empty() => {
                ("an exponent", "write out all digits, or start hexadecimal with 0x")
            }
            'a'..='f' | 'A'..='F' => ("a letter", "hexadecimal must start with 0x"),
            char::REPLACEMENT_CHARACTER => ("bytes that are not text", "save it as UTF-8 or UTF-16"),
            _ => return (format!("the character {character:?}"), "only digits and _ can make up a number"),
        };
        (what.into(), advice)
    }

    fn finish(self) -> Result<Written, String> {
        if matches!(self.gap, Gap::Backslash | Gap::Continuation) {
            return Err(format!(
                "{}; the rest of the number is missing",
                self.fault("its end after a backslash")
            ));
        }
        if self.digits.is_empty() {
            return Err(if self.has_begun { self.fault("no digit") } else { "is empty".into() });
        }
        Ok(Written {
            digits: self.digits,
            base: if self.is_hex { 16 } else { 10 },
            was_joined: self.was_joined,
        })
    }
}
