//! Parses, multiplies, divides and prints on the client that a feature names. With none it is the program that they grow from.

use std::hint::black_box;

fn main() {
    let texts = black_box(["60541", "432"]);
    #[cfg(any(feature = "num-bigint", feature = "dashu-int"))]
    {
        #[cfg(feature = "num-bigint")]
        use client::BigUint;
        #[cfg(feature = "dashu-int")]
        use client::UBig as BigUint;
        let [a, b]: [BigUint; 2] = texts.map(|text| text.parse().unwrap());
        println!("{}", &a * &a / &b);
    }
    #[cfg(feature = "ruint")]
    {
        let [a, b]: [client::aliases::U256; 2] = texts.map(|text| text.parse().unwrap());
        println!("{}", a * a / b);
    }
    #[cfg(feature = "astro-float-num")]
    {
        let [a, b]: [client::BigFloat; 2] = texts.map(|text| text.parse().unwrap());
        let (precision, rounding) = black_box((256, client::RoundingMode::ToEven));
        println!("{}", a.mul(&a, precision, rounding).div(&b, precision, rounding));
    }
    println!("{}", texts.len());
}
