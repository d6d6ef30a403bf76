//! The steps of an aarch64 instruction, from qemu's disassembly.

use crate::step::{FIRST_VECTOR, FLAGS, Kind::*, Register, Step, is_among, split};

/// Those that an operand names. The zero register is none.
fn registers(operand: &str) -> Vec<Register> {
    let register = |word: &str| {
        let (bank, number) = word.split('.').next()?.split_at_checked(1)?;
        match bank {
            _ if word == "sp" => Some(31),
            "x" | "w" => number.parse().ok(),
            "v" | "q" | "d" | "s" | "h" | "b" => Some(FIRST_VECTOR + number.parse::<Register>().ok()?),
            _ => None,
        }
    };
    operand.split(|c| " ,[]{}!".contains(c)).filter_map(register).collect()
}

fn all_registers(operands: &[&str]) -> Vec<Register> {
    operands.iter().flat_map(|operand| registers(operand)).collect()
}

/// A load or a store, whose operand number `at` is the address.
fn access(mnemonic: &str, operands: &[&str], at: usize) -> Vec<Step> {
    let (data, address) = (all_registers(&operands[..at]), registers(operands[at]));
    let is_vector = data.first().is_some_and(|&first| first >= FIRST_VECTOR);
    let is_lane = operands[0].ends_with(']');
    let mut steps = match (mnemonic.starts_with("st"), is_vector) {
        (true, true) => {
            Vec::from_iter(data.iter().map(|&each| Step::store(VectorStore, Some(each), &address)))
        }
        (true, false) => {
            // A pair goes in one step, which can start only when one of the two is there.
            let others = [&address, &data[..data.len().saturating_sub(1)]].concat();
            vec![Step::store(Store, data.last().copied(), &others)]
        }
        (false, true) if is_lane => vec![Step::new(VectorLoad, &[&address[..], &data].concat(), &data)],
        (false, true) => Vec::from_iter(data.iter().map(|&each| Step::new(VectorLoad, &address, &[each]))),
        (false, false) => vec![Step::new(Load, &address, &data)],
    };
    if is_among(mnemonic, "ld2 ld3 ld4 st2 st3 st4") {
        steps.extend(data.iter().map(|&each| Step::new(Vector, &[each], &[each])));
    }
    if operands[at].ends_with('!') || at + 1 < operands.len() {
        steps.push(Step::new(Integer, &all_registers(&operands[at..]), &address[..1]));
    }
    steps.iter_mut().skip(1).for_each(|step| step.takes_slot = false);
    steps
}

/// `previous` is the instruction before it, with which a branch may fuse.
pub fn steps(text: &str, previous: &str) -> Vec<Step> {
    let (mnemonic, operands) = split(text);
    let (is, all) = (|list| is_among(mnemonic, list), all_registers(&operands));
    if let Some(at) = operands.iter().position(|operand| operand.starts_with('[')) {
        return access(mnemonic, &operands, at);
    }
    if is("b.*") {
        let takes_slot = !is_among(split(previous).0, "cmp cmn tst");
        return vec![Step { takes_slot, ..Step::new(Branch, &[FLAGS], &[]) }];
    }
    if is("b bl br blr ret cbz cbnz tbz tbnz") {
        return vec![Step::new(Branch, &all, if is("bl blr") { &[30] } else { &[] })];
    }
    let compares = is("cmp cmn tst ccmp ccmn fcmp*");
    let (first, rest) = operands.split_at(usize::from(!compares).min(operands.len()));
    let (mut results, mut sources) = (all_registers(first), all_registers(rest));
    let vectors = all.iter().filter(|&&register| register >= FIRST_VECTOR).count();
    // What adds to its result, or keeps part of it, reads it.
    if is("movk bf* fmla fmls mla mls umlal* umlsl* usra ssra sli sri bsl bit bif ins xtn2 shrn2 uadalp")
        || first.iter().any(|operand| operand.ends_with(']'))
    {
        sources.splice(..0, results.clone());
    } else if is("madd msub umaddl smaddl fmadd fmsub fnmadd fnmsub") {
        sources.reverse();
    }
    let sets_flags = compares || is("adds subs ands bics negs adcs sbcs ngcs");
    let reads_flags = is("adc* sbc* ngc* cs* cinc cinv cneg ccm* fcsel");
    results.extend(sets_flags.then_some(FLAGS));
    sources.extend(reads_flags.then_some(FLAGS));
    let shift = operands.get(3).filter(|_| !operands[2].starts_with('#'));
    let kind = match vectors {
        0 if sets_flags => SetsFlags,
        0 if reads_flags => Select,
        0 if is("mov movz movn nop hint") => Move,
        0 if is("mul mneg umull smull") => Multiply,
        0 if is("umulh smulh") => MultiplyHigh,
        0 if is("madd msub umaddl smaddl") => MultiplyAdd,
        0 if is("udiv sdiv") => Divide,
        0 if is("extr bf*") => Funnel,
        0 if is("add sub")
            && shift.is_some_and(|shift| !["lsl #1", "lsl #2", "lsl #3", "lsl #4"].contains(shift)) =>
        {
            Shift
        }
        0 if is("add sub and orr eor bic orn eon") && shift.is_some() => LightShift,
        0 => Integer,
        _ if vectors < all.len() => Transfer,
        _ if is("mov") && !text.contains('[') => VectorMove,
        _ if is("fmla fmls fmadd fmsub fnmadd fnmsub") => FloatMultiplyAdd,
        _ if is("fmul fnmul") => FloatMultiply,
        _ if is("fadd fsub") => FloatAdd,
        _ if is("frint* fcvt* ucvtf scvtf") => Convert,
        // Too rare for a kind of their own.
        _ if is("fdiv fsqrt") => Divide,
        _ if is("mul mla mls umull* umlal* umlsl* smull* sqdmulh sqrdmulh") => VectorMultiply,
        _ if is("shl ushl* sshl* ushr sshr usra ssra sli sri shrn*") => VectorShift,
        _ => Vector,
    };
    vec![Step::new(kind, &sources, &results)]
}
