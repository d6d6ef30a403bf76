//! Every operation against the real num-bigint, on seeded operands.
//!
//! `script.rs` is compiled twice, once on each crate. Its functions write down what each expression gives or panics
//! with, and the two transcripts must be equal.

mod operands;
mod transcript;

use num_traits::ToPrimitive;
use operands::{Operand, Operands};
use transcript::Transcript;

#[path = "."]
mod ours {
    use limbwise_num as subject;
    pub mod script;
}

#[path = "."]
#[allow(clippy::duplicate_mod, reason = "that is the method")]
mod theirs {
    use num_bigint as subject;
    pub mod script;
}

/// Runs a function of the script on both crates.
macro_rules! agree {
    ($function:ident($($argument:expr),*)) => {{
        let (mut ours, mut theirs) = (Transcript::default(), Transcript::default());
        ours::script::$function(&mut ours, $($argument),*);
        theirs::script::$function(&mut theirs, $($argument),*);
        ours.assert_equals(&theirs, &($($argument,)*));
    }};
}

/// Fewer rounds under emulation, and `LIMBWISE_ROUNDS` times as many if that is set.
fn rounds(usual: usize) -> usize {
    let factor = std::env::var("LIMBWISE_ROUNDS").map_or(1, |text| text.parse().expect("a number of rounds"));
    if std::env::var_os("LIMBWISE_UNDER_QEMU").is_some() { usual.div_ceil(8) } else { usual * factor }
}

/// `count` pairs: a third of edge values, and the others of up to `limbs` limbs.
fn pairs(seed: u64, count: usize, limbs: usize) -> impl Iterator<Item = (Operand, Operand)> {
    let mut operands = Operands::new(seed);
    (0..rounds(count)).map(move |round| {
        if round % 3 == 0 { (operands.edge(), operands.edge()) } else { operands.pair(limbs) }
    })
}

fn singles(seed: u64, count: usize, limbs: usize) -> impl Iterator<Item = Operand> {
    let mut operands = Operands::new(seed);
    operands::edges().into_iter().chain((0..rounds(count)).map(move |_| operands.any(limbs)))
}

#[test]
fn operators_on_every_pair_of_edges() {
    let edges = operands::edges();
    for (a, b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
        agree!(borrowed_operators(a, b));
    }
}

#[test]
fn operators_in_every_form() {
    pairs(1, 900, 40).for_each(|(a, b)| agree!(operators(&a, &b)));
}

#[test]
fn operators_with_primitives() {
    pairs(2, 45, 20).for_each(|(a, b)| agree!(primitive_operators(&a, b.low())));
}

#[test]
fn integer_traits() {
    pairs(3, 400, 12).for_each(|(a, b)| agree!(integer(&a, &b)));
}

#[test]
fn modular_powers_and_inverses() {
    let mut operands = Operands::new(4);
    for (a, m) in pairs(5, 300, 6) {
        let exponent = operands.any(2);
        agree!(modular(&a, &exponent, &m));
    }
    for (a, m) in (-3..=3).flat_map(|a| (-3..=3).map(move |m| (Operand::from(a), Operand::from(m)))) {
        (-1..=2).map(Operand::from).for_each(|exponent| agree!(modular(&a, &exponent, &m)));
    }
}

#[test]
fn shifts_and_single_bits() {
    let mut operands = Operands::new(6);
    for a in singles(7, 150, 24) {
        for _ in 0..4 {
            let place = operands.place(&a);
            agree!(bits(&a, place));
        }
    }
    for count in [-1, 0, 1, 64, 127, 200] {
        [0, 5, -5, i128::MIN].map(Operand::from).iter().for_each(|a| agree!(shift_forms(a, count)));
    }
}

#[test]
fn powers() {
    let mut operands = Operands::new(8);
    for a in singles(9, 30, 5) {
        let exponent = operands.below(12) as u8;
        agree!(powers(&a, exponent));
    }
}

#[test]
fn roots() {
    let mut operands = Operands::new(10);
    for a in singles(11, 150, 14) {
        let most = [6, 6, 40, 700][operands.below(4)];
        let degree = operands.below(most) as u32;
        agree!(roots(&a, degree));
    }
}

#[test]
fn conversions() {
    singles(12, 250, 19).for_each(|a| agree!(conversions(&a)));
}

#[test]
fn from_floats() {
    let mut operands = Operands::new(13);
    for _ in 0..rounds(1000) {
        let bits = operands.limb();
        agree!(from_floats(bits));
    }
}

/// num-bigint rounds some numbers just above a tie down, so the oracle is the standard library's parser on its digits.
#[test]
fn to_floats_at_every_rounding_boundary() {
    let mut operands = Operands::new(20);
    for a in singles(21, 200, 18).chain((0..rounds(1500)).map(|_| operands.near_tie())) {
        let (ours, text) = (ours::script::signed(&a), theirs::script::signed(&a).to_string());
        assert_eq!(ours.to_f64().map(f64::to_bits), text.parse().ok().map(f64::to_bits), "{a:x?}");
        assert_eq!(ours.to_f32().map(f32::to_bits), text.parse().ok().map(f32::to_bits), "{a:x?}");
        assert_eq!(ours.magnitude().to_f64(), ours.to_f64().map(f64::abs));
        assert_eq!(ours.magnitude().to_f32(), ours.to_f32().map(f32::abs));
    }
}

#[test]
fn digits_in_every_radix() {
    let mut operands = Operands::new(14);
    for radix in (0..rounds(8).div_ceil(8)).flat_map(|_| 2..=256) {
        for a in [operands.edge(), operands.any(if radix % 4 == 1 { 70 } else { 6 })] {
            agree!(radix(&a, radix));
        }
    }
    // One limb, on both sides of the radix's highest power there.
    for radix in [3, 7, 36, 190, 255] {
        let power = u64::from(radix).pow(u64::MAX.ilog(radix.into()));
        for limb in [1 << 24, power / u64::from(radix), power - 1, power, power + 1, u64::MAX] {
            agree!(radix(&Operand::new(true, vec![limb]), radix));
        }
    }
    singles(15, 60, 40).for_each(|a| agree!(formats(&a)));
}

#[test]
fn text_and_bytes_of_any_kind() {
    let mut operands = Operands::new(16);
    for _ in 0..rounds(1500) {
        let (text, radix) =
            (operands.text(), [10, 10, 10, 16, 2, 8, 36, 7, 0, 1, 37, 257][operands.below(12)]);
        agree!(parsing(&text, radix));
        let bytes = operands.bytes();
        agree!(from_bytes(&bytes));
    }
}

#[test]
fn long_operands() {
    let mut operands = Operands::new(17);
    for _ in 0..rounds(3) {
        let (a, b) = operands.pair(500);
        agree!(borrowed_operators(&a, &b));
        agree!(radix(&a, 10));
    }
    let long = Operand::new(false, vec![!0; 4200]);
    agree!(bits(&long, 65));
    for len in [21, 128, 129, 149, 300] {
        let a = Operand::new(true, (0..len).map(|_| operands.limb()).collect());
        agree!(borrowed_operators(&a, &Operand::from(1_000_003)));
    }
}

/// `len` limbs that are all `fill`, but for the first and the last.
fn hollow(negative: bool, low: u64, fill: u64, top: u64, len: usize) -> Operand {
    Operand::new(negative, [vec![low], vec![fill; len - 2], vec![top]].concat())
}

#[test]
fn divisors_next_to_a_power_of_two() {
    let mut operands = Operands::new(22);
    for (fill, top) in [(0, 1), (0, 1 << 63), (!0, 1), (!0, !0), (0, 3), (!0, 2)] {
        for (low, len) in [(1, 130), (!0, 200), (operands.limb(), 255)] {
            let (d, n) = (hollow(low == 1, low, fill, top, 64), (0..len).map(|_| operands.limb()).collect());
            let n = Operand::new(len == 200, n);
            agree!(divisions(&n, &d));
            agree!(divisions(&hollow(false, !0, !0, !0, len), &d));
        }
    }
    let mut spoilt = hollow(false, 1, 0, 1, 64);
    spoilt.limbs[62] = 1;
    agree!(divisions(&hollow(false, 5, 7, 9, 130), &spoilt));
}

#[test]
fn quotients_that_are_mostly_zeros() {
    let (mut operands, one) = (Operands::new(26), &num_bigint::BigUint::from(1u8));
    let mut number = |len| (0..len).fold(one - one, |all, _| (all << 64u8) + operands.limb());
    for (top, shift) in [(1u64, 0u32), (1 << 63, 0), (!0, 0), (5, 63), (!0, 63)] {
        let (d, t) = ((number(64) | one << 4095u32) >> shift, (one * top) << (64 * 150u32));
        // What is added to t d: nothing, a quotient that is short, sparse itself, or too long to gain, and a borrow.
        let more = [number(0), number(64), number(90), &d << (64 * 70u32), &d * number(140)];
        let whole: num_bigint::BigUint = &t * &d;
        for n in more.map(|more| &whole + more).into_iter().chain([&whole - one]) {
            agree!(divisions(
                &Operand::new(shift == 0, n.to_u64_digits()),
                &Operand::new(false, d.to_u64_digits())
            ));
        }
    }
}

#[test]
fn operands_that_are_mostly_zeros() {
    let mut operands = Operands::new(23);
    for (len, low, top) in
        [(8, 1, 1), (9, !0, !0), (17, 0, 1), (32, 0, 4), (33, !0, 1), (33, 0, 2), (34, 1, 5)]
    {
        let (a, mut spoilt) = (hollow(true, low, 0, top, len), hollow(true, low, 0, top, len));
        agree!(roots(&a, 2));
        agree!(borrowed_operators(&a, &a));
        agree!(borrowed_operators(&hollow(false, !0, !0, !0, 20), &a));
        let any = operands.any(40);
        agree!(borrowed_operators(&a, &any));
        for index in [len / 2 - 1, len / 2, len - 2] {
            spoilt.limbs[index] = !0;
            agree!(roots(&spoilt, 2));
            agree!(borrowed_operators(&a, &spoilt));
        }
    }
}

#[test]
fn long_products() {
    let mut operands = Operands::new(24);
    for (count, limbs) in [(0, 1), (4, 60), (300, 2), (70, 20)] {
        let nonzero = std::iter::repeat_with(|| operands.any(limbs))
            .filter(|factor| factor.limbs.iter().any(|&limb| limb != 0));
        let mut factors = Vec::from_iter(nonzero.take(count));
        agree!(products(&factors));
        factors.insert(2 * count / 3, Operand::from(0));
        agree!(products(&factors));
    }
}

#[test]
fn powers_that_are_about_as_long_as_their_modulus() {
    let mut operands = Operands::new(25);
    for (len, low) in [(2, 1), (3, 2), (20, 1), (20, 2), (20, 0)] {
        let m = hollow(false, low, low * (operands.limb() >> 1), operands.limb(), len);
        for (base, exponent) in
            [-2, 3, 1 << 40].into_iter().flat_map(|b| [3, 64, 65, 900, 1000, 5000].map(|e| (b, e)))
        {
            agree!(modular(&Operand::from(base), &Operand::from(exponent), &m));
        }
    }
}

#[test]
fn long_text_with_underscores_and_faults() {
    for (len, radix) in [(20, 10), (129, 10), (390, 16), (450, 36), (4500, 10)] {
        let digits = Vec::from_iter((0..len).map(|i| b'0' + (i * i % 10) as u8));
        for (place, byte) in
            [1, len / 64, len / 64 + 1, len - 1].into_iter().flat_map(|p| b"_{".map(|b| (p, b)))
        {
            let mut text = digits.clone();
            text[place] = byte;
            agree!(parsing(&text, radix));
            text[len / 2] = b'_';
            agree!(parsing(&text, radix));
        }
    }
    for place in [0, 1, 31, 32, 159, 160, 699] {
        let mut digits = [vec![0; 200], vec![9; 300], vec![0; 200]].concat();
        agree!(parsing(&digits, 10));
        digits[place] = 10;
        agree!(parsing(&digits, 10));
    }
}

#[test]
fn constants_and_limits() {
    agree!(constants());
}

#[cfg(all(feature = "serde", feature = "rand", feature = "quickcheck", feature = "arbitrary"))]
#[test]
fn features() {
    let mut operands = Operands::new(18);
    for (a, b) in pairs(19, 200, 7) {
        let (seed, bytes) = (operands.limb(), operands.bytes());
        agree!(serialisation(&a));
        agree!(random(&a, &b, seed));
        // num-bigint's generated digits have the target's width.
        if cfg!(target_pointer_width = "64") {
            agree!(generated(&bytes, seed));
        }
    }
}
