//! Working memory. It comes from GMP's allocator only in calls for which GMP would go there too.
//!
//! | a call's bound is | its memory is |
//! | --- | --- |
//! | up to `STACK_LIMBS` | on the stack |
//! | up to `KEPT_LIMBS` | the thread's mapping |
//! | more, and its width under `WIDE_LIMBS` | a mapping of its own, mostly untouched |
//! | more, and it is wider | from GMP's allocator |
//!
//! A program that leaves by `longjmp` leaks the last two.

use crate::{
    mapping::{self, Claim, KEPT_LIMBS},
    memory,
    operands::Region,
};
use limbwise::{Backend, Context, Limb, pow_mod_scratch_len, scratch_len};
use std::mem::MaybeUninit;

/// Enough for calls so short that finding the thread's mapping would show.
const STACK_LIMBS: usize = 128;

/// GMP takes no temporary of this many limbs from its stack, and needs one for every call that is this wide.
pub const WIDE_LIMBS: usize = 4096;

/// A narrower call gains less than a mapping of its own costs.
const NARROW_LIMBS: usize = 8;

/// What a call needs, in limbs.
#[derive(Clone, Copy)]
pub struct Need {
    /// For results on their way.
    temporary: usize,
    /// limbwise's bound.
    scratch: usize,
    /// The shorter side of the work: of the factors, or of divisor and quotient. GMP's own memory goes by this.
    width: usize,
}

impl Need {
    /// For two operands of these lengths.
    #[inline(always)]
    pub fn of(a: usize, b: usize) -> Need {
        Need { temporary: 0, scratch: scratch_len(a + b), width: a.min(b) }
    }

    /// For a dividend and a divisor.
    #[inline(always)]
    pub fn of_division(n: usize, d: usize) -> Need {
        Need { width: d.min(n.saturating_sub(d)), ..Need::of(n, d) }
    }

    /// For a modular power.
    #[inline(always)]
    pub fn of_power(base: usize, exponent: usize, m: usize) -> Need {
        Need { temporary: 0, scratch: pow_mod_scratch_len(base, exponent, m), width: m }
    }

    /// For a conversion of that many limbs, which in a power of two is one pass.
    #[inline(always)]
    pub fn of_text(limbs: usize, base: u32) -> Need {
        Need { width: if base.is_power_of_two() { 1 } else { limbs }, ..Need::of(limbs, 0) }
    }

    /// The same where GMP drops the low zero limbs of `operand` first.
    #[inline(always)]
    pub fn without_low_zeros(self, operand: &[Limb]) -> Need {
        Need {
            width: self.width.min(operand.len() - operand.iter().take_while(|&&limb| limb == 0).count()),
            ..self
        }
    }

    /// The same with a temporary.
    #[inline(always)]
    pub fn and(self, temporary: usize) -> Need {
        Need { temporary, ..self }
    }
}

/// Runs `work` with its temporary and a context. `None` if memory is refused, or would cost more than the call gains.
#[inline(always)]
pub fn with<R>(need: Need, work: impl FnOnce(&mut [Limb], Context) -> R) -> Option<R> {
    let (mut stack, mut mark) = (MaybeUninit::<[Limb; STACK_LIMBS]>::uninit(), MaybeUninit::uninit());
    let (len, mut claim, mut block, mut is_lent) = (need.temporary + need.scratch, None, None, true);
    let start = if len <= STACK_LIMBS {
        stack.as_mut_ptr().cast()
    } else if len <= KEPT_LIMBS {
        claim.insert(Claim::new(&mut mark)?).start()
    } else {
        let block = block.insert(Block::new(need)?);
        is_lent = block.len == len;
        block.start
    };
    // SAFETY: each source has the temporary, and the scratch too if that is lent. Nothing else uses them until `work` ends.
    let (temporary, scratch) = unsafe {
        let memory = Region::unchecked(start, if is_lent { len } else { need.temporary }, ());
        memory.frozen().split_at_mut(need.temporary)
    };
    let backend = Backend::active();
    Some(work(temporary, if is_lent { Context::new(backend, scratch) } else { Context::allocating(backend) }))
}

/// Memory for one long call.
struct Block {
    start: *mut Limb,
    len: usize,
    /// Takes the start and the bytes.
    free: memory::Free,
}

impl Block {
    /// The whole bound is taken first, so that a refusal can still hand the call back. Untouched pages cost nothing. But a
    /// program's own functions cannot refuse, and may count against a quota. They supply only the temporary, and the context
    /// then asks them for just what its method needs.
    #[inline(never)]
    fn new(need: Need) -> Option<Block> {
        unsafe extern "C" fn unmap(start: *mut libc::c_void, bytes: usize) {
            // SAFETY: `drop` passes what was mapped.
            unsafe { libc::munmap(start, bytes) };
        }
        unsafe extern "C" fn free(start: *mut libc::c_void, _: usize) {
            // SAFETY: `drop` passes what `malloc` gave.
            unsafe { libc::free(start) }
        }
        let (whole, least) = (need.temporary + need.scratch, need.temporary.max(1));
        // SAFETY: both functions allocate any size above zero.
        let (start, len, free): (_, _, memory::Free) = unsafe {
            match (need.width, memory::custom_functions()) {
                (..NARROW_LIMBS, _) if crate::hook::has_gmp() => return None,
                (..WIDE_LIMBS, _) => (mapping::map(8 * whole)?, whole, unmap),
                (_, None) => (libc::malloc(8 * whole), whole, free),
                (_, Some((allocate, free))) => (allocate(8 * least), least, free),
            }
        };
        (!start.is_null()).then(|| Block { start: start.cast(), len, free })
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: that is the function for this block, and its size.
        unsafe { (self.free)(self.start.cast(), 8 * self.len) }
    }
}

/// The bytes of `limbs`.
pub fn as_bytes(limbs: &mut [Limb]) -> &mut [u8] {
    // SAFETY: limbs have no padding, and any bytes are a limb.
    unsafe { std::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) }
}
