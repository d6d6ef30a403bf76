//! The strong probable-prime test of Miller and Rabin, on a prepared modulus.
//!
//! A composite passes for at most a quarter of all bases. Fixed bases, as here, suit numbers that nobody chose to fool
//! them. Nothing here is constant-time, so do not generate secret primes this way.

use limbwise::{Limb, Modulus, pow_residue, shr, sqr_residue, to_residue, trailing_zeros};

/// Whether `n`, which is odd and above each of `bases`, passes for all of them.
fn is_probable_prime(n: &[Limb], bases: &[Limb]) -> bool {
    let modulus = Modulus::new(n).expect("an odd number is not zero");
    let residue = |a: &[Limb]| {
        let mut x = vec![0; Modulus::residue_len(n.len())];
        to_residue(&mut x, a, &modulus);
        x
    };

    // n - 1 = d 2^s, with d odd.
    let mut below = n.to_vec();
    below[0] -= 1;
    let s = trailing_zeros(&below).expect("n is above 1");
    let high = &below[(s / 64) as usize..];
    let mut d = vec![0; high.len()];
    shr(&mut d, high, (s % 64) as u32);

    // Modulo a prime, base^d is 1, or fewer than s squarings take it to -1.
    let (one, minus_one) = (residue(&[1]), residue(&below));
    let (mut x, mut square) = (one.clone(), one.clone());
    bases.iter().all(|&base| {
        pow_residue(&mut x, &residue(&[base]), &d, &modulus);
        if x == one {
            return true;
        }
        for _ in 1..s {
            if x == minus_one {
                break;
            }
            sqr_residue(&mut square, &x, &modulus);
            std::mem::swap(&mut x, &mut square);
        }
        x == minus_one
    })
}

fn mersenne(bits: usize) -> Vec<Limb> {
    let mut limbs = vec![Limb::MAX; bits.div_ceil(64)];
    limbs[(bits - 1) / 64] >>= bits.wrapping_neg() % 64;
    limbs
}

fn main() {
    let numbers = [
        ("2^1279 - 1", mersenne(1279), true),
        // Like every Mersenne number with a prime exponent, it passes for the base 2.
        ("2^1277 - 1", mersenne(1277), false),
        ("2^64 - 2^32 + 1", vec![0xffff_ffff_0000_0001], true),
        // 151 * 751 * 28351 passes for 2, 3, 5 and 7.
        ("3215031751", vec![3_215_031_751], false),
    ];
    for (name, n, is_prime) in numbers {
        assert_eq!(is_probable_prime(&n, &[2, 3, 5, 7, 11, 13, 17, 19]), is_prime);
        println!("{name} is {}", if is_prime { "a probable prime" } else { "composite" });
    }
}
