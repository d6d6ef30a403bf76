//! The steps of an x86-64 instruction, from qemu's disassembly in AT&T syntax. They serve to hold the model against a clock.

use crate::step::{FIRST_VECTOR, FLAGS, Kind::*, OTHER_FLAGS, Register, Step, TEMPORARY, is_among, split};

const AX: Register = 0;
const DX: Register = 2;
const SP: Register = 4;

/// Those that an operand names.
fn registers(operand: &str) -> Vec<Register> {
    const NAMES: [&str; 8] = ["ax al ah", "cx cl ch", "dx dl dh", "bx bl bh", "sp*", "bp*", "si*", "di*"];
    let register = |word: &str| {
        let name = word.split(|c: char| !c.is_ascii_alphanumeric()).next()?;
        match name.trim_matches(char::is_alphabetic).parse::<Register>() {
            Ok(number) => Some(if name.contains("mm") { FIRST_VECTOR + number } else { number }),
            _ => (0..8).find(|&i| is_among(name.trim_start_matches(['r', 'e']), NAMES[usize::from(i)])),
        }
    };
    operand.split('%').skip(1).filter_map(register).collect()
}

/// `previous` is the instruction before it, with which a branch may fuse.
pub fn steps(text: &str, previous: &str) -> Vec<Step> {
    let (mnemonic, operands) = split(text);
    let is = |list| is_among(mnemonic, list);
    let memory = operands.iter().position(|operand| operand.contains('(')).filter(|_| !is("lea* nop*"));
    let address = memory.map_or(Vec::new(), |at| registers(operands[at]));
    let value = |i: usize| if memory == Some(i) { vec![TEMPORARY] } else { registers(operands[i]) };
    let last = operands.len().saturating_sub(1);
    let all = Vec::from_iter((0..operands.len()).flat_map(value));
    let vectors = all.iter().filter(|register| (FIRST_VECTOR..FLAGS).contains(register)).count();
    let (load, store) = if vectors > 0 { (VectorLoad, VectorStore) } else { (Load, Store) };
    let flags_read: &[Register] = match mnemonic {
        _ if is("adox*") => &[OTHER_FLAGS],
        _ if is("adc* sbb* jb jae setb setae cmovbq cmovbl cmovae*") => &[FLAGS],
        _ if is("j* set* cmov*") && !is("jmp* jrcxz") => &[OTHER_FLAGS],
        _ => &[],
    };

    // The core tracks the stack pointer of these by itself.
    if is("push*") {
        return vec![Step::store(Store, all.first().copied(), &[SP])];
    } else if is("pop popq") {
        return vec![Step::new(Load, &[SP], &all)];
    } else if is("nop* endbr64 vzeroupper") || operands.is_empty() && !is("ret*") {
        return vec![Step::new(Move, &[], &[])];
    } else if is("j* call* ret*") {
        let takes_slot =
            flags_read.is_empty() || !is_among(split(previous).0, "cmp* test* add* sub* dec* inc*");
        return vec![Step { takes_slot, ..Step::new(Branch, &[flags_read, &all].concat(), &[]) }];
    }
    let copies = is("mov* vmov* vbroadcast* vpbroadcast*");
    match memory {
        Some(at) if copies && at == last => {
            return vec![Step::store(store, value(0).first().copied(), &address)];
        }
        Some(_) if copies => return vec![Step::new(load, &address, &value(last))],
        _ => {}
    }

    let (mut sources, mut results) = (Vec::from_iter((0..last).flat_map(value)), value(last));
    let only_writes = copies
        || is("lea* set* shlx* shrx* sarx* rorx* andn* bzhi* lzcnt* tzcnt* popcnt* mulx* v*") && !is("vf*")
        || is("imul*") && last == 2;
    if is("xor* sub* pxor vpxor vxorp*") && last > 0 && operands[0] == operands[1] {
        sources.clear();
    } else if !only_writes {
        sources.splice(..0, results.clone());
    }
    if is("cmp* test* bt btq btl") {
        results.clear();
    }
    sources.extend(flags_read);
    let stores = results == [TEMPORARY];
    results.extend(match mnemonic {
        _ if vectors > 0 || is("mov* lea* set* cmov* not* shlx* shrx* sarx* rorx* mulx* bswap*") => &[][..],
        _ if is("adcx*") => &[FLAGS],
        _ if is("adox* inc* dec*") => &[OTHER_FLAGS],
        _ => &[FLAGS, OTHER_FLAGS],
    });
    let kind = match vectors {
        0 if is("movq movl") && !sources.is_empty() => Move,
        0 if is("imul*") => Multiply,
        0 if is("shld* shrd*") => Funnel,
        0 if is("shl* shr* sar* ror* rol* bt*") => Shift,
        0 if is("cmov* set*") => Select,
        0 => Integer,
        _ if all.iter().any(|&register| register < FIRST_VECTOR) => Transfer,
        _ if is("mov* vmov*") => VectorMove,
        _ if is("vf*") => FloatMultiplyAdd,
        _ if is("vmul* mul*") => FloatMultiply,
        _ if is("vadd* vsub* add* sub*") => FloatAdd,
        _ if is("vround* vcvt*") => Convert,
        _ if is("vpmul* pmul* vpmadd* pmadd*") => VectorMultiply,
        _ if is("vperm* vextract* vbroadcast* vpbroadcast*") => Convert,
        _ if is("vpsl* vpsr* psl* psr* vpunpck* punpck* vunpck* vpshuf* pshuf* vshuf*") => VectorShift,
        _ => Vector,
    };
    let product = |factors: [&[Register]; 2], low: &[Register], high: &[Register]| {
        // The high half follows the low by a cycle.
        vec![Step::new(Multiply, &factors.concat(), low), Step::new(MultiplyHigh, low, high)]
    };
    let mut steps = match mnemonic {
        _ if is("mulx*") => product([&[DX], &value(0)], &value(1), &value(2)),
        _ if is("mulq mull") => product([&[AX], &value(0)], &[AX], &[DX]),
        _ if is("divq divl") => vec![Step::new(Divide, &[&[AX, DX], &all[..]].concat(), &[AX, DX])],
        _ => vec![Step::new(kind, &sources, &results)],
    };
    if memory.is_some() {
        steps.insert(0, Step::new(load, &address, &[TEMPORARY]).fused());
        steps.extend(stores.then(|| Step::store(store, Some(TEMPORARY), &address).fused()));
    }
    steps
}
