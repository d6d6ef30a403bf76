//! Reads an operand as people save numbers, and names what is wrong with one that it will not guess at.

use crate::decode::characters;
use dashu_int::UBig;
use std::{
    fs::File,
    io::{self, Write},
    path::Path,
};

const MOST_DIGITS: usize = 20_000_000;
/// Bounds the time spent on an endless stream of blanks or underscores.
const MOST_CHARACTERS: usize = 3 * MOST_DIGITS;
/// Shorter lines without a backslash are more likely several numbers than one that is wrapped.
const NARROWEST_WRAP: usize = 16;

/// Reads two operands, each given with its role. Says on standard error if one may be several numbers.
pub fn read_both(operands: [(&str, &str); 2]) -> Result<[UBig; 2], String> {
    if operands.iter().all(|(_, argument)| *argument == "-") {
        return Err("standard input can give only one operand; give the other as a number or as @FILE".into());
    }
    let [first, second] = operands;
    Ok([read(first)?, read(second)?].map(|(subject, Number { value, was_joined })| {
        if was_joined {
            _ = writeln!(
                io::stderr(),
                "note: {subject} has several lines, which were joined into one number; if that is meant, end \
                 each but the last with \\ to silence this note"
            );
        }
        value
    }))
}

struct Number {
    value: UBig,
    /// Whether a line break without a backslash lay within it.
    was_joined: bool,
}

/// Returns the words that name the operand in a message, and its number.
fn read((role, argument): (&str, &str)) -> Result<(String, Number), String> {
    let unreadable = |error: io::Error| format!("cannot be read: {error}");
    let (source, number) = if argument == "-" {
        (" on standard input".into(), characters(io::stdin().lock()).map_err(unreadable).and_then(parse))
    } else if let Some(path) = argument.strip_prefix('@') {
        (format!(" in {path:?}"), File::open(path).and_then(characters).map_err(unreadable).and_then(parse))
    } else {
        let hint = |cause| {
            if Path::new(argument).is_file() {
                format!("is not a number; to read that file, write @{argument}")
            } else {
                cause
            }
        };
        (String::new(), parse(argument.chars().map(Ok)).map_err(hint))
    };
    let subject = format!("the {role}{source}");
    match number {
        Ok(number) => Ok((subject, number)),
        Err(cause) => Err(format!("{subject} {cause}")),
    }
}

fn parse(text: impl Iterator<Item = io::Result<char>>) -> Result<Number, String> {
    let mut scanner = Scanner::default();
    for (count, character) in text.enumerate() {
        if count >= MOST_CHARACTERS {
            return Err("is longer than 60 million characters".into());
        }
        match character.map_err(|error| format!("cannot be read: {error}"))? {
            '\u{feff}' if count == 0 => {}
            character => scanner.take(character)?,
        }
        if scanner.digits.len() > MOST_DIGITS {
            return Err("has more than 20 million digits".into());
        }
    }
    scanner.finish()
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
    digits: String,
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

    fn take_from_number(&mut self, character: char) -> Result<(), String> {
        match character {
            '0'..='9' => self.digits.push(character),
            'a'..='f' | 'A'..='F' if self.is_hex => self.digits.push(character),
            'x' | 'X' if !self.is_hex && self.digits == "0" => {
                (self.is_hex, self.digits) = (true, String::new())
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

    fn finish(self) -> Result<Number, String> {
        if matches!(self.gap, Gap::Backslash | Gap::Continuation) {
            return Err(format!(
                "{}; the rest of the number is missing",
                self.fault("its end after a backslash")
            ));
        }
        if self.digits.is_empty() {
            return Err(if self.has_begun { self.fault("no digit") } else { "is empty".into() });
        }
        UBig::from_str_radix(&self.digits, if self.is_hex { 16 } else { 10 })
            .map(|value| Number { value, was_joined: self.was_joined })
            .map_err(|error| format!("is invalid: {error}"))
    }
}
