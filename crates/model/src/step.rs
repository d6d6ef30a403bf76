//! What the scheduler knows of an instruction.

/// The classes of work, for each of which a core has ports and a latency.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A copy or a constant, which some cores do by renaming.
    Move,
    Integer,
    /// On aarch64, a sum with a shifted operand. On x86-64, a shift.
    Shift,
    /// Logic with a shifted operand, or a sum with one that is shifted up by 1 to 4 bits.
    LightShift,
    SetsFlags,
    /// Reads the flags and leaves them.
    Select,
    /// A shift across two registers, or an insertion of bits.
    Funnel,
    Multiply,
    MultiplyHigh,
    MultiplyAdd,
    Divide,
    Branch,
    Load,
    Store,
    VectorLoad,
    VectorStore,
    VectorMove,
    Vector,
    /// On x86-64, shuffles too.
    VectorShift,
    VectorMultiply,
    FloatAdd,
    FloatMultiply,
    FloatMultiplyAdd,
    /// Also rounding.
    Convert,
    /// Between a vector and an integer register.
    Transfer,
}

/// How many there are.
pub const KINDS: usize = Kind::Transfer as usize + 1;

/// Integer registers are 0 to 31, and the others follow.
pub type Register = u8;
pub const FIRST_VECTOR: Register = 32;
/// All of aarch64's flags, or the carry of x86-64.
pub const FLAGS: Register = 64;
/// The other flags of x86-64, which its cores rename apart.
pub const OTHER_FLAGS: Register = 65;
/// Passes a value between the steps of one instruction.
pub const TEMPORARY: Register = 66;
/// Fills a list of sources. Nothing writes it.
const NO_SOURCE: Register = 67;
/// Fills a list of results. Nothing reads it.
const NO_RESULT: Register = 68;

/// Work for one port.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub kind: Kind,
    /// The first is the sum of a multiply-add, or the data of a store.
    pub sources: [Register; 5],
    pub results: [Register; 3],
    /// Whether it counts against the core's width and window. Others go along with the step before.
    pub takes_slot: bool,
}

impl Step {
    /// Registers beyond the room of a step are dropped.
    pub fn new(kind: Kind, sources: &[Register], results: &[Register]) -> Step {
        Step {
            kind,
            sources: std::array::from_fn(|i| sources.get(i).copied().unwrap_or(NO_SOURCE)),
            results: std::array::from_fn(|i| results.get(i).copied().unwrap_or(NO_RESULT)),
            takes_slot: true,
        }
    }

    /// A store of at most one register.
    pub fn store(kind: Kind, data: Option<Register>, address: &[Register]) -> Step {
        Step::new(kind, &[&[data.unwrap_or(NO_SOURCE)], address].concat(), &[])
    }

    /// The same without a slot.
    pub fn fused(self) -> Step {
        Step { takes_slot: false, ..self }
    }
}

/// The mnemonic of a line of assembly, and its operands. A comma inside brackets does not end one.
pub fn split(text: &str) -> (&str, Vec<&str>) {
    let (mnemonic, rest) = text.trim().split_once(' ').unwrap_or((text.trim(), ""));
    let mut depth = 0;
    let operands = rest.split(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ',' && depth == 0
    });
    (mnemonic, operands.map(str::trim).filter(|operand| !operand.is_empty()).collect())
}

/// Whether `word` is one of those in `list`, which has spaces between them. One that ends in `*` is a prefix.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|each| each.strip_suffix('*').map_or(each == word, |start| word.starts_with(start)))
}
