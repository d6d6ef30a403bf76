//! The command, as a user runs it.

use std::{
    io::{Read, Write},
    process::{Child, Command, Stdio},
};

fn command(arguments: &[&str], backend: Option<&str>) -> Command {
    // Under an emulator, cargo's runner has to start the command too.
    let runner = std::env::var("LIMBWISE_UNDER_QEMU").unwrap_or_default();
    let mut words = runner.split_whitespace().chain([env!("CARGO_BIN_EXE_limbwise")]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words).args(arguments).env("LIMBWISE_BACKEND", backend.unwrap_or_default());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn spawn(arguments: &[&str], backend: Option<&str>) -> Child {
    command(arguments, backend).spawn().unwrap()
}

/// Standard output on success, and standard error on failure.
fn finish(child: Child) -> Result<String, String> {
    let output = child.wait_with_output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(
        output.status.success() || (out.is_empty() && matches!(output.status.code(), Some(1 | 2))),
        "{error}"
    );
    if output.status.success() { Ok(out) } else { Err(error) }
}

fn run(line: &str) -> Result<String, String> {
    finish(spawn(&line.split(' ').collect::<Vec<_>>(), None))
}

/// The number that the command reads from `input`.
fn read(input: &[u8]) -> Result<String, String> {
    let mut child = spawn(&["mul", "-", "1"], None);
    _ = child.stdin.take().unwrap().write_all(input);
    finish(child).map(|number| number.trim().into())
}

#[track_caller]
fn assert_refused(outcome: Result<String, String>, cause: &str) {
    let message = outcome.unwrap_err();
    assert!(message.contains(cause) && message.lines().count() == 1, "{message:?} lacks {cause:?}");
}

#[test]
fn arithmetic() {
    for (line, expected) in [
        ("div 60541 432", "140\n61\n"),
        ("div 0 7", "0\n0\n"),
        ("div 5 0x1_0000_0000_0000_0000", "0\n5\n"),
        ("div 0XfF 0x10 --hex", "0xf\n0xf\n"),
        ("div --quotient 60541 432", "140\n"),
        ("div --short 60541 432", "140\n"),
        ("div --short 0 432", "0\n"),
        ("div 1 3 --precision 53", "6004799503160661\n-54\nbelow\n"),
        ("div 5 4 -p 2", "2\n-1\nbelow\n"),
        ("div 5 4 -p 2 --rounding nearest-away", "3\n-1\nabove\n"),
        ("div 15 8 -p 2 --rounding toward-zero", "3\n-1\nbelow\n"),
        ("div 13 8 -p 2 --rounding away-from-zero", "2\n0\nabove\n"),
        ("div 0x300000000000000000 1 -p 2", "3\n68\nexact\n"),
        ("div 0 3 -p 9", "0\n0\nexact\n"),
        ("mul 18446744073709551616 +18446744073709551616", "340282366920938463463374607431768211456\n"),
        ("div +7 +0x2", "3\n1\n"),
        ("mul 0 5", "0\n"),
        ("mul 0 0 --hex", "0x0\n"),
        (
            "div --short 0x1_0000_0000_0000_0000_0000_0000_0000_0000_0000 0x10000 --hex",
            "0x100000000000000000000000000000000\n",
        ),
        ("sqrt 0", "0\n0\n"),
        ("sqrt 99", "9\n18\n"),
        ("sqrt 340282366920938463463374607431768211455", "18446744073709551615\n36893488147419103230\n"),
        ("sqrt --root 0x1_0000_0000_0000_0000 --hex", "0x100000000\n"),
        ("sqrt -r 0", "0\n"),
        ("gcd 240 46", "2\n"),
        ("gcd 0 0", "0\n"),
        ("gcd 0 0x1_0000_0000_0000_0000", "18446744073709551616\n"),
        ("pow-mod 4 13 497", "445\n"),
        ("pow-mod 3 0x7ffffffffffffffffffffffffffffffe 0x7fffffffffffffffffffffffffffffff", "1\n"),
        ("pow-mod 0 0 7", "1\n"),
        ("pow-mod 5 0 1", "0\n"),
        ("pow-mod 2 70 0x1000000000000000000 --hex", "0x400000000000000000\n"),
    ] {
        assert_eq!(run(line).as_deref(), Ok(expected), "{line}");
    }
}

#[test]
fn thousands_of_digits_on_every_backend() {
    // 10^6000 = (10^3000 - 1)(10^3000 + 1) + 1
    let (n, d) = (format!("1{}", "0".repeat(6000)), "9".repeat(3000));
    for backend in limbwise::Backend::available() {
        assert_eq!(
            finish(spawn(&["div", &n, &d], Some(backend.name()))),
            Ok(format!("1{}1\n1\n", "0".repeat(2999)))
        );
        assert!(
            finish(spawn(&["info"], Some(backend.name())))
                .unwrap()
                .ends_with(&format!("active:   {backend}\n"))
        );
    }
}

#[test]
fn numbers_as_people_save_them() {
    let digits = "1234567890".repeat(4);
    let (first, second, third) = (&digits[..17], &digits[17..34], &digits[34..]);
    for text in [
        format!("  {digits} \t\n\n"),
        format!("\n\n00{digits}\u{a0}"),
        format!("{first}_{second}_{third}"),
        format!("{first}\n{second}\n{third}\n"),
        format!("{first} \r\n  {second}\r\n{third}\r\n"),
        format!("{first}\r{second}\r{third}"),
        format!("1\\\n{}\\\r\n{third}\n", &digits[1..34]),
    ] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{text}");
            let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
            for input in [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.clone().into_bytes()] {
                assert_eq!(read(&input), Ok(digits.clone()), "{text:?}");
            }
        }
    }
}

/// These are longer than the reader's buffer, which it takes in runs of digits.
#[test]
fn long_operands_keep_their_digits_and_positions() {
    let digits: String = (1..35_000).map(|i| i.to_string()).collect();
    let lines: Vec<_> = (0..digits.len()).step_by(70).map(|i| &digits[i..digits.len().min(i + 70)]).collect();
    for text in [digits.clone(), lines.join("\n"), lines.join("\\\r\n")] {
        assert!(read(text.as_bytes()) == Ok(digits.clone()));
    }
    assert_refused(read(format!("{digits}a1").as_bytes()), &format!("line 1, column {}", digits.len() + 1));
    let uneven = format!("{}{}", lines[..2000].join("\n"), lines[2000]);
    assert_refused(read(uneven.as_bytes()), "longer than the one before at line 2000, column 71");
}

/// The command waits for its input, so it takes as long as the test likes.
#[cfg(target_os = "linux")]
#[test]
fn a_terminal_shows_the_stage_of_slow_work_and_erases_it() {
    use std::{fs::File, os::fd::FromRawFd, ptr::null_mut};

    let shown = |is_slow: bool| {
        let (mut screen, mut device) = (0, 0);
        // SAFETY: the call writes two descriptors, which the files then own.
        let [mut screen, device] = unsafe {
            assert_eq!(libc::openpty(&mut screen, &mut device, null_mut(), null_mut(), null_mut()), 0);
            [screen, device].map(|descriptor| {
                libc::fcntl(descriptor, libc::F_SETFD, libc::FD_CLOEXEC);
                File::from_raw_fd(descriptor)
            })
        };
        let (mut child, mut shown) =
            (command(&["sqrt", "-"], None).stderr(device).spawn().unwrap(), Vec::new());
        if is_slow {
            shown.push(0);
            screen.read_exact(&mut shown).unwrap();
        }
        child.stdin.take().unwrap().write_all(b"50").unwrap();
        assert_eq!(finish(child), Ok("7\n1\n".into()));
        // Linux ends a terminal's output with an error.
        _ = screen.read_to_end(&mut shown);
        String::from_utf8(shown).unwrap()
    };
    let slow = shown(true);
    assert!(slow.starts_with("\rreading the radicand (") && slow.ends_with("   \r"), "{slow:?}");
    assert_eq!(slow.rsplit('\r').nth(1).map(str::trim), Some(""), "{slow:?}");
    // On a busy machine one run may well be slow.
    assert!((0..5).any(|_| shown(false).is_empty()));
}

#[test]
fn files() {
    let path = format!("{}/divisor.txt", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "432\n").unwrap();
    assert_eq!(finish(spawn(&["div", "60541", &format!("@{path}")], None)), Ok("140\n61\n".into()));
    assert_refused(finish(spawn(&["div", "60541", &path], None)), "write @");
    assert_refused(run("div 1 @no-such-file"), "the divisor in \"no-such-file\" cannot be read");
    assert_refused(run("div - -"), "only one operand");
    assert_refused(run("pow-mod - 2 -"), "only one operand");
}

#[test]
fn what_is_ambiguous_or_unsupported_is_named() {
    let wide = "1234567890123456";
    for (text, cause) in [
        ("1,234", "a comma at line 1, column 2"),
        ("\n 12.5", "a point at line 2, column 4; fractions"),
        ("1/2", "fractions"),
        ("1e9", "an exponent at line 1, column 2"),
        ("-5", "a minus sign at line 1, column 1"),
        ("\u{2212}5", "a minus sign"),
        ("ff", "must start with 0x"),
        ("0xfg", "the character 'g' at line 1, column 4"),
        ("0x", "no digit"),
        ("_1", "the character '_'"),
        ("1+2", "the character '+'"),
        ("", "is empty"),
        ("\u{feff} \r\n", "is empty"),
        ("1 234", "a space before the digit at line 1, column 3"),
        ("60541\r\n432\r\n", "a second number at line 2, column 1"),
        (&format!("{wide}\n\n{wide}"), "a second number at line 3"),
        (&format!("{wide}7\n{wide}\n1"), "a second number at line 3"),
        (&format!("{wide}\n{wide}7"), "longer than the one before at line 2, column 17"),
        ("12\\3", "a backslash before"),
        ("12\\\n", "the rest of the number is missing"),
    ] {
        assert_refused(read(text.as_bytes()), cause);
    }
    assert_refused(read(b"12\xa0"), "not text at line 1, column 3");
    assert_refused(read(b"\xff\xfe1\x002"), "not text");
    assert_refused(read(b"\xff\xfe\0\x001\0\0\0"), "UTF-32");
    assert_refused(run("div -5 3"), "the dividend has a minus sign");
    assert_refused(run("div 5 0x0"), "division by zero");
    assert_refused(run("pow-mod 2 3 00"), "the modulus is 0");
    assert_refused(run("pow-mod 2 -3 7"), "the exponent has a minus sign");
    assert_refused(run("sqrt -4"), "the radicand has a minus sign");
    assert_refused(run("gcd 4 1.5"), "the second operand has a point");
    assert_refused(finish(spawn(&["info"], Some("fast"))), "no backend has that name");
    let foreign = if cfg!(target_arch = "aarch64") { "adx" } else { "arm64" };
    assert_refused(finish(spawn(&["div", "1", "1"], Some(foreign))), "not supported");
    for line in [
        "div 1 2 -q --short",
        "div 1 2 -p 0",
        "div 1 2 --rounding toward-zero",
        "div 1 2 -q --rounding toward-zero",
    ] {
        assert!(run(line).is_err(), "{line}");
    }
}

#[test]
fn joining_lines_without_a_backslash_gets_a_note() {
    let note = |input: &str| {
        let mut child = spawn(&["mul", "-", "1"], None);
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let digits: String = input.chars().filter(char::is_ascii_digit).collect();
        assert!(output.status.success() && output.stdout == format!("{digits}\n").as_bytes(), "{input:?}");
        String::from_utf8(output.stderr).unwrap()
    };
    let quotient_and_remainder = run("div 100000000000000000000 7").unwrap();
    let wide = "1234567890123456";
    for input in [quotient_and_remainder, format!("{wide}\r\n{wide}\r\n7"), format!("12\\\n{wide}\n7")] {
        let (note, start) = (note(&input), "note: the first factor on standard input has several lines");
        assert!(note.starts_with(start) && note.lines().count() == 1, "{note:?}");
    }
    for input in [format!("\n{wide}\n\n"), format!("{wide}\\\n{wide}\\\r\n7\n")] {
        assert_eq!(note(&input), "", "{input:?}");
    }
    // An error stays the only line.
    assert_refused(finish(spawn(&["mul", &format!("{wide}\n7"), "x"], None)), "the second factor");
}

#[test]
fn a_mistyped_flag_is_blamed_wherever_it_stands() {
    for (mistake, flag) in [
        ("--quotent", Some("--quotient")),
        ("-quotient", Some("--quotient")),
        ("\u{2014}quotient", Some("--quotient")),
        ("\u{2013}q", Some("-q")),
        ("--q", Some("-q")),
        ("-Q", Some("-q")),
        ("--HEX", Some("--hex")),
        ("-hex", Some("--hex")),
        ("--precison=53", Some("--precision")),
        ("--precision53", Some("--precision")),
        ("--frobnicate", None),
        ("-x", None),
    ] {
        for line in
            [format!("div {mistake} 7 2"), format!("div 7 {mistake} 2"), format!("div -7 2 {mistake}")]
        {
            let message = run(&line).unwrap_err();
            assert!(
                message.starts_with(&format!("error: unexpected argument '{mistake}'")),
                "{line}: {message}"
            );
            let tip = message.lines().find_map(|line| line.trim().strip_prefix("tip: "));
            assert_eq!(tip.map(String::from), flag.map(|flag| format!("did you mean '{flag}'?")), "{line}");
        }
    }
    for line in ["div -p53 1 3", "div 1 -p=53 3", "div 1 3 -p53", "div --precision=53 -- 1 3"] {
        assert_eq!(run(line), run("div 1 3 --precision 53"), "{line}");
    }
}

#[test]
fn a_negative_operand_is_not_taken_for_a_flag() {
    for number in ["-5", "-0x1f", "-1_000", "-1,5", "-.5", "\u{2212}5", "-- -5"] {
        assert_refused(
            run(&format!("div -q {number} 3")),
            "the dividend has a minus sign at line 1, column 1",
        );
        assert_refused(run(&format!("mul 3 {number}")), "the second factor has a minus sign");
    }
}

/// The limits rise until the command succeeds, so that allocations fail in the command and in limbwise.
#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_one_line() {
    if std::env::var_os("LIMBWISE_UNDER_QEMU").is_some() {
        _ = writeln!(std::io::stderr(), "skipped running out of memory: the limit would hit the emulator");
        return;
    }
    let under_limit = |kib: u32| {
        let script = format!("ulimit -d {kib} && exec \"$0\" div 1 3 --precision 16000000 --hex");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_limbwise")]).env("RUST_BACKTRACE", "1");
        finish(shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    };
    let failures: Vec<_> = (2..200).map(|mib| under_limit(1024 * mib)).take_while(Result::is_err).collect();
    assert!((2..198).contains(&failures.len()), "{} limits were too low", failures.len());
    failures.into_iter().for_each(|failure| assert_refused(failure, "error: out of memory"));
}

#[test]
fn an_endless_operand_is_refused_without_being_read_whole() {
    let mut child = spawn(&["div", "-", "3"], None);
    let mut input = child.stdin.take().unwrap();
    let written = (0..100).take_while(|_| input.write_all(&[b'7'; 1_000_000]).is_ok()).count();
    assert!((19..=21).contains(&written), "{written} million digits were read");
    assert_refused(finish(child), "more than 20 million digits");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = spawn(&["div", "1", "3", "--precision", "4000000", "--hex"], None);
    child.stdout.take().unwrap().read_exact(&mut [0; 4]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn selftest_and_bench_cover_every_backend() {
    let (selftest, json) =
        (run("selftest --seed 7 --rounds 300").unwrap(), run("bench --sizes 3 --json").unwrap());
    let table = run("bench --sizes 1,2").unwrap();
    for backend in limbwise::Backend::available() {
        assert!(selftest.contains(&format!("{backend}: 300 rounds passed")));
        assert!(json.contains(&format!(
            r#"{{"operation": "div_rem", "limbs": 3, "backend": "{backend}", "nanoseconds": "#
        )));
        assert!(table.lines().next().unwrap().contains(backend.name()));
    }
    assert_eq!(table.lines().count(), 1 + 16 * 2);
}

#[test]
fn threads_change_no_digit() {
    // (2^k - 1)^2 = 2^2k - 2^(k+1) + 1, where k is 1.6 million.
    let (digits, path) = (400_000, format!("{}/ones", env!("CARGO_TARGET_TMPDIR")));
    std::fs::write(&path, format!("0x{}", "f".repeat(digits))).unwrap();
    let (operand, square) =
        (format!("@{path}"), format!("0x{}e{}1\n", "f".repeat(digits - 1), "0".repeat(digits - 1)));
    for threads in ["0", "3"] {
        assert!(
            finish(spawn(&["mul", "--hex", "--threads", threads, &operand, &operand], None))
                == Ok(square.clone())
        );
    }
    assert!(run("gcd --threads 2000 4 6").unwrap_err().contains("2000 is not in 0..=1024"));
}
