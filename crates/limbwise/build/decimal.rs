//! Works out the tables of `src/text/decimal.rs`, which would take the compiler's own evaluator a third of its time.

/// 10^19.
const C: u128 = 10u128.pow(19);

const FIRST: usize = 8;
const LEVELS: usize = 7;
const RECIPROCAL_CHUNKS: usize = 24;

/// Their source.
pub fn tables() -> String {
    const CHUNKS: usize = FIRST << (LEVELS - 1);
    let (mut powers, mut starts, mut inverses, mut reciprocals) =
        (Vec::new(), vec![0], Vec::new(), Vec::new());
    // After c rounds they are C^c and floor(B^(2 CHUNKS)/C^c).
    let (mut power, mut quotient) = (vec![1u64], [vec![0u64; 2 * CHUNKS], vec![1]].concat());
    for c in 1..=CHUNKS {
        let (mut carry, mut remainder) = (0, 0);
        for limb in &mut power {
            let product = u128::from(*limb) * C + carry;
            (*limb, carry) = (product as u64, product >> 64);
        }
        power.extend((carry != 0).then_some(carry as u64));
        for limb in quotient.iter_mut().rev() {
            let dividend = remainder << 64 | u128::from(*limb);
            (*limb, remainder) = ((dividend / C) as u64, dividend % C);
        }
        if c <= RECIPROCAL_CHUNKS {
            reciprocals.extend(&quotient[2 * (CHUNKS - c)..][..=c]);
        }
        if c >= FIRST && c.is_power_of_two() {
            powers.extend(power.iter().copied().skip_while(|&limb| limb == 0));
            starts.push(powers.len());
            // The bits that follow the leading 1.
            let top = quotient.iter().rposition(|&limb| limb != 0).expect("B^2 exceeds C");
            let shifted =
                |pair: &[u64]| (u128::from(pair[1]) << 64 | u128::from(pair[0])) >> quotient[top].ilog2();
            inverses.extend(quotient[top - (c / 2 + 2)..=top].windows(2).map(|pair| shifted(pair) as u64));
        }
    }
    let table = |name, limbs: Vec<u64>| format!("static {name}: [Limb; {}] = {limbs:?};\n", limbs.len());
    format!(
        "const SIZES: [usize; 3] = [{FIRST}, {LEVELS}, {RECIPROCAL_CHUNKS}];\nconst STARTS: [usize; LEVELS + 1] = {starts:?};\n{}",
        [table("POWERS", powers), table("INVERSES", inverses), table("RECIPROCALS", reciprocals)].concat()
    )
}
