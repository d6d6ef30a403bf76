//! The command's operand reader on arbitrary bytes: `cargo +nightly fuzz run operand -- -max_len=300`.

#![no_main]

#[path = "../../crates/cli/src/decode.rs"]
mod decode;
#[path = "../../crates/cli/src/scanner.rs"]
mod scanner;

use scanner::scan;
use std::io::{self, Read};

/// Gives a byte at a time, so that the reader never has a run of digits to take at once.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(buffer)
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let outcome = scan(data);
    assert_eq!(outcome, scan(Trickle(data)));
    match &outcome {
        Ok(number) => {
            let mut limbs = vec![0; limbwise::text::max_limbs(number.digits.len(), number.base)];
            limbwise::text::parse(&mut limbs, &number.digits, number.base).expect("the digits are valid");
        }
        Err(cause) => assert!(!cause.is_empty() && !cause.contains(char::is_control), "{cause:?}"),
    }

    // With a zero byte it may be UTF-16 already.
    let Some(text) = std::str::from_utf8(data).ok().filter(|text| !text.contains('\0')) else { return };
    if let Ok(number) = &outcome {
        // No digit is lost or invented.
        let body = text.split_once(['x', 'X']).map_or(text, |(_, after)| after);
        assert!(body.bytes().filter(u8::is_ascii_alphanumeric).eq(number.digits.iter().copied()));
        assert_eq!(number.base == 16, body.len() < text.len());
    }
    let marked = format!("\u{feff}{}", text.strip_prefix('\u{feff}').unwrap_or(text));
    let utf16: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(scan(&utf16[..]).ok(), outcome.ok());
});
