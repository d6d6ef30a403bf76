//! The message of a broken contract.

/// The failure of `require!`. `text` is the rule and the names of the values, separated by NULs.
///
/// Formatting happens here, so that a check costs its caller one comparison. It is done by hand, as `const` code must.
#[cold]
#[inline(never)]
#[track_caller]
pub const fn broken_rule(text: &str, values: &[u64]) -> ! {
    let (text, mut message) = (text.as_bytes(), Message { bytes: [0; 512], len: 0 });
    let (mut i, mut names) = (0, 0);
    while i <= text.len() {
        if i < text.len() && text[i] != 0 {
            message.push(&[text[i]]);
        } else {
            if names > 0 && names <= values.len() {
                message.push(b" = ");
                message.push_number(values[names - 1]);
            }
            if i < text.len() {
                message.push(if names == 0 { b", but " } else { b", " });
            }
            names += 1;
        }
        i += 1;
    }
    match core::str::from_utf8(message.bytes.split_at(message.len).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => unreachable!(),
    }
}

/// ASCII text, which is cut off where the room ends.
struct Message {
    bytes: [u8; 512],
    len: usize,
}

impl Message {
    #[inline(never)]
    const fn push(&mut self, mut text: &[u8]) {
        while let ([byte, rest @ ..], true) = (text, self.len < self.bytes.len()) {
            self.bytes[self.len] = *byte;
            (self.len, text) = (self.len + 1, rest);
        }
    }

    const fn push_number(&mut self, value: u64) {
        if value >= 10 {
            self.push_number(value / 10);
        }
        self.push(&[b'0' + (value % 10) as u8]);
    }
}
