//! An orbit of the logistic map with bigdecimal. It prints each point, and the root of their mean square.

use bigdecimal::{BigDecimal, Context};

pub fn run(digits: u32) -> String {
    const STEPS: u32 = 500;
    let digits = u64::from(digits);
    let context = Context::default().with_prec(digits).unwrap();
    let (rate, one): (BigDecimal, _) = ("3.99".parse().unwrap(), BigDecimal::from(1));
    let mut x = "0.5".parse::<BigDecimal>().unwrap().sqrt_with_context(&context).unwrap();
    let (mut squares, mut lines) = (BigDecimal::from(0), Vec::new());
    for _ in 0..STEPS {
        x = (&rate * &x * (&one - &x)).with_prec(digits);
        squares += x.square().with_prec(digits);
        lines.push(x.to_string());
    }
    let mean = squares * BigDecimal::from(STEPS).inverse_with_context(&context);
    lines.push(mean.sqrt_with_context(&context).unwrap().to_string());
    lines.join("\n")
}
