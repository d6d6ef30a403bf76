//! Reads operands from arguments, files and standard input.

use crate::{
    number,
    scanner::{Written, scan, unreadable},
    stage,
};
use limbwise::Limb;
use std::{
    fs::File,
    io::{self, IsTerminal, Write},
    path::Path,
};

/// Reads operands, each given with its role, into limbs without leading zeros. Says on standard error if one may be
/// several numbers.
pub fn read_all<const N: usize>(operands: [(&str, &str); N]) -> Result<[Vec<Limb>; N], String> {
    if operands.iter().filter(|(_, argument)| *argument == "-").count() > 1 {
        return Err(
            "standard input can give only one operand; give each other as a number or as @FILE".into()
        );
    }
    // Every mistake is found before any time goes into converting.
    let mut written = operands.into_iter().map(read).collect::<Result<Vec<_>, _>>()?.into_iter();
    Ok(operands.map(|(role, _)| {
        let (subject, Written { digits, base, was_joined }) = written.next().expect("one for each operand");
        if was_joined {
            stage::leave();
            _ = writeln!(
                io::stderr(),
                "note: {subject} has several lines, which were joined into one number; if that is meant, end \
                 each but the last with \\ to silence this note"
            );
        }
        stage::enter(format!("converting the {role}"));
        number::parse(&digits, base)
    }))
}

/// Returns the words that name the operand in a message, and its digits.
fn read((role, argument): (&str, &str)) -> Result<(String, Written), String> {
    if argument == "-" && io::stdin().is_terminal() {
        // The stage would overwrite what is being typed.
        stage::leave();
    } else {
        stage::enter(format!("reading the {role}"));
    }
    let (source, number) = if argument == "-" {
        (" on standard input".into(), scan(io::stdin().lock()))
    } else if let Some(path) = argument.strip_prefix('@') {
        (format!(" in {path:?}"), File::open(path).map_err(unreadable).and_then(scan))
    } else {
        let hint = |cause| {
            if Path::new(argument).is_file() {
                format!("is not a number; to read that file, write @{argument}")
            } else {
                cause
            }
        };
        (String::new(), scan(argument.as_bytes()).map_err(hint))
    };
    let subject = format!("the {role}{source}");
    match number {
        Ok(number) => Ok((subject, number)),
        Err(cause) => Err(format!("{subject} {cause}")),
    }
}
