//! Sorts out the arguments that start with a dash, so that each mistake is blamed on what was meant.
//!
//! clap alone would take `-5` for a flag, `-quotient` for the flags `-q -u -o ...`, and `—hex` for an operand.

use clap::{
    Command, Parser,
    error::{ContextKind, ContextValue, Error, ErrorKind},
};
use std::ffi::OsString;

/// What word processors and web pages put in place of hyphens, and the hyphen itself.
const DASHES: [char; 6] = ['-', '\u{2010}', '\u{2011}', '\u{2013}', '\u{2014}', MINUS];
const MINUS: char = '\u{2212}';

/// Parses the command line, or exits with the help, the version or a usage error.
pub fn parse<P: Parser>() -> P {
    try_parse(std::env::args_os().collect()).unwrap_or_else(|error| error.exit())
}

fn try_parse<P: Parser>(mut arguments: Vec<OsString>) -> Result<P, Error> {
    let mut command = P::command();
    command.build();
    if let Some(subcommand) = arguments.get(1).and_then(|name| command.find_subcommand_mut(name)) {
        let has_operands = subcommand.get_positionals().next().is_some();
        for argument in arguments[2..].iter_mut().take_while(|argument| *argument != "--") {
            let Some(text) = argument.to_str() else { continue };
            if let Some(flag) = intended_flag(subcommand, text) {
                let message = format!("unexpected argument '{text}' found\n\n  tip: did you mean '{flag}'?");
                return Err(subcommand.error(ErrorKind::UnknownArgument, message));
            }
            // With a true minus sign it gets past clap, to the operand reader, which says what is wrong with it.
            if let Some(magnitude) = text.strip_prefix('-').filter(|rest| has_operands && is_numeric(rest)) {
                *argument = format!("{MINUS}{magnitude}").into();
            }
        }
    }
    P::try_parse_from(arguments).map_err(without_advice_to_escape)
}

fn is_numeric(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || first == '.')
}

/// The flag that `argument` resembles but is not.
fn intended_flag(command: &Command, argument: &str) -> Option<String> {
    let written = argument.split('=').next()?;
    let name = written.strip_prefix(DASHES)?.trim_start_matches(DASHES).to_lowercase();
    let flag = if name.len() == 1 {
        let mut shorts = command.get_arguments().filter_map(|flag| flag.get_short());
        format!("-{}", shorts.find(|&short| name.starts_with(short))?)
    } else if name.chars().take_while(char::is_ascii_alphabetic).count() >= 3 {
        // Fewer letters could be short flags in a cluster or with a value, such as -p53.
        let longs = command.get_arguments().filter_map(|flag| flag.get_long());
        let alike = longs.map(|long| (strsim::jaro(&name, long), long)).filter(|&(score, _)| score > 0.7);
        format!("--{}", alike.max_by(|a, b| a.0.total_cmp(&b.0))?.1)
    } else {
        return None;
    };
    // -help starts with -h, and so prints the help.
    (flag != written && written != "-help").then_some(flag)
}

/// clap advises passing an unknown flag as an operand after `--`, but no operand starts with a hyphen.
fn without_advice_to_escape(mut error: Error) -> Error {
    if let Some(ContextValue::StyledStrs(tips)) = error.get(ContextKind::Suggested) {
        let tips: Vec<_> =
            tips.iter().filter(|tip| !tip.to_string().contains("as a value")).cloned().collect();
        let rest = if tips.is_empty() { ContextValue::None } else { ContextValue::StyledStrs(tips) };
        error.insert(ContextKind::Suggested, rest);
    }
    error
}
