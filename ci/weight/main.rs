//! The smallest program of each kind of user. A feature picks one, and with none it is the program that they grow from.

use std::hint::black_box;

fn main() {
    let mut buffers = black_box([5, 3, 8, 3].map(|len| vec![3_u64; len]));
    #[allow(unused_variables)]
    let [q, r, n, d] = &mut buffers;
    #[cfg(feature = "rows")]
    {
        use limbwise_kernels::{addmul_1, mul_1, submul_1};
        black_box((mul_1(r, d, n[0]), addmul_1(r, d, n[1]), submul_1(r, d, n[2])));
    }
    #[cfg(feature = "products")]
    {
        limbwise_kernels::mul(n, q, d);
        limbwise_kernels::sqr(&mut n[2..], d);
    }
    #[cfg(feature = "division")]
    limbwise_kernels::div_rem(q, r, &n[1..], d);
    #[cfg(feature = "slices")]
    limbwise::div_rem(q, r, &n[1..], d);
    #[cfg(feature = "arrays")]
    {
        let [mut q, mut r, n, d] = black_box([[3; 4]; 4]);
        limbwise::div_rem(&mut q, &mut r, &n, &d);
        black_box((q, r));
    }
    #[cfg(any(feature = "patched", feature = "num-bigint", feature = "dashu-int"))]
    {
        #[cfg(feature = "dashu-int")]
        use dashu_int::UBig as BigUint;
        #[cfg(feature = "num-bigint")]
        use num_bigint::BigUint;
        #[cfg(feature = "patched")]
        use patched::BigUint;
        let [a, b]: [BigUint; 2] = black_box(["60541", "432"]).map(|text| text.parse().unwrap());
        println!("{}", &a * &a / &b);
    }
    println!("{}", black_box(buffers).len());
}
