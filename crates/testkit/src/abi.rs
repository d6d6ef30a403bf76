//! A trampoline that checks the calling convention around an assembly routine.
//!
//! It fills the callee-saved registers with known values, and the stack above the arguments with canaries, and
//! reports what the routine changed. On x86-64 it also asks the CPU whether the upper vector halves are clean.

use core::arch::asm;

/// What the trampoline reads and writes, at fixed offsets.
#[repr(C)]
struct Frame {
    arguments: [u64; 8],
    routine: *const (),
    result: u64,
    /// The stack pointer before and after.
    stack: [u64; 2],
    canaries: [u64; 4],
    registers: [u64; 20],
}

#[cfg(target_arch = "x86_64")]
const REGISTERS: &[&str] = &["rbx", "rbp", "r12", "r13", "r14", "r15"];
#[cfg(target_arch = "aarch64")]
const REGISTERS: &[&str] = &[
    "x19", "x20", "x21", "x22", "x23", "x24", "x25", "x26", "x27", "x28", "d8", "d9", "d10", "d11", "d12",
    "d13", "d14", "d15", "x29",
];

/// Calls `routine`, and returns its result or what it failed to preserve.
///
/// # Safety
/// `routine` must be safe to call with `arguments`, of which there are at most eight, by the System V or AAPCS
/// convention, apart from the faults that this reports. It must return with the stack pointer no more than 16
/// bytes from where it was.
pub unsafe fn call(routine: *const (), arguments: &[u64]) -> Result<u64, Vec<&'static str>> {
    let pattern = |i: usize| 0x0123_4567_89ab_cdef_u64.rotate_left(3 * i as u32);
    let arguments = std::array::from_fn(|i| arguments.get(i).copied().unwrap_or(crate::JUNK));
    let (canaries, registers) = ([crate::JUNK; 4], std::array::from_fn(pattern));
    let mut frame = Frame { arguments, routine, result: 0, stack: [0; 2], canaries, registers };
    // SAFETY: the caller vouches for the routine and its arguments.
    let mut faults = unsafe { trampoline(&mut frame) };
    faults.extend(
        REGISTERS.iter().enumerate().filter(|&(i, _)| frame.registers[i] != pattern(i)).map(|(_, name)| name),
    );
    faults.extend((frame.stack[0] != frame.stack[1]).then_some("the stack pointer"));
    faults.extend((frame.canaries != canaries).then_some("the caller's stack"));
    if faults.is_empty() { Ok(frame.result) } else { Err(faults) }
}

#[cfg(target_arch = "x86_64")]
unsafe fn trampoline(frame: &mut Frame) -> Vec<&'static str> {
    let (tracks_vectors, clean_before) = (reports_state_in_use(), clear_upper_halves());
    // SAFETY: the block restores rbx, rbp and rsp, and declares every other register that it changes. The frame's
    // address is stored in five slots, so that it is found even if the stack pointer comes back two slots off.
    unsafe {
        asm!(
            "push rbx", "push rbp",
            ".rept 6", "push rax", ".endr",
            ".irp i, 3, 2, 1, 0", "push qword ptr [rax + 96 + 8 * \\i]", ".endr",
            "push qword ptr [rax + 56]", "push qword ptr [rax + 48]",
            "mov [rax + 80], rsp",
            "mov rbx, [rax + 128]", "mov rbp, [rax + 136]", "mov r12, [rax + 144]",
            "mov r13, [rax + 152]", "mov r14, [rax + 160]", "mov r15, [rax + 168]",
            "mov rdi, [rax]", "mov rsi, [rax + 8]", "mov rdx, [rax + 16]",
            "mov rcx, [rax + 24]", "mov r8, [rax + 32]", "mov r9, [rax + 40]",
            "call [rax + 64]",
            "mov rcx, [rsp + 64]",
            "mov [rcx + 72], rax", "mov [rcx + 88], rsp", "mov rsp, [rcx + 80]",
            "mov [rcx + 128], rbx", "mov [rcx + 136], rbp", "mov [rcx + 144], r12",
            "mov [rcx + 152], r13", "mov [rcx + 160], r14", "mov [rcx + 168], r15",
            "add rsp, 16",
            ".irp i, 0, 1, 2, 3", "pop qword ptr [rcx + 96 + 8 * \\i]", ".endr",
            "add rsp, 48", "pop rbp", "pop rbx",
            inout("rax") std::ptr::from_mut(frame) => _,
            out("r12") _, out("r13") _, out("r14") _, out("r15") _,
            clobber_abi("sysv64"),
        );
    }
    let dirty = tracks_vectors && clean_before && upper_halves_in_use();
    dirty.then_some("vzeroupper").into_iter().collect()
}

/// Whether this CPU tells if the upper vector halves are in use.
#[cfg(target_arch = "x86_64")]
pub fn reports_state_in_use() -> bool {
    static REPORTS: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    *REPORTS.get_or_init(|| {
        is_x86_feature_detected!("avx") && std::arch::x86_64::__cpuid_count(0xd, 1).eax & 4 != 0
    })
}

#[cfg(target_arch = "x86_64")]
fn upper_halves_in_use() -> bool {
    // SAFETY: callers check `reports_state_in_use` first, which shows that `xgetbv` takes this index.
    unsafe { std::arch::x86_64::_xgetbv(1) & 4 != 0 }
}

/// Returns whether the CPU then reports them clean. An emulator need not.
#[cfg(target_arch = "x86_64")]
pub fn clear_upper_halves() -> bool {
    reports_state_in_use() && {
        // SAFETY: the CPU has AVX, and the vector registers are declared as changed.
        unsafe { asm!("vzeroupper", clobber_abi("sysv64")) };
        !upper_halves_in_use()
    }
}

#[cfg(target_arch = "aarch64")]
unsafe fn trampoline(frame: &mut Frame) -> Vec<&'static str> {
    let (before, after): (u64, u64);
    // SAFETY: the block restores x18, x19, x29 and sp, and declares every other register that it changes. The
    // frame's address is stored in six slots, so that it is found even if the stack pointer comes back 16 off.
    unsafe {
        asm!(
            "stp x19, x29, [sp, -16]!", "stp x18, x18, [sp, -16]!",
            ".rept 3", "stp x9, x9, [sp, -16]!", ".endr",
            "ldp x0, x1, [x9, 112]", "stp x0, x1, [sp, -16]!", "ldp x0, x1, [x9, 96]", "stp x0, x1, [sp, -16]!",
            "mov x0, sp", "str x0, [x9, 80]",
            "ldp x19, x20, [x9, 128]", "ldp x21, x22, [x9, 144]", "ldp x23, x24, [x9, 160]",
            "ldp x25, x26, [x9, 176]", "ldp x27, x28, [x9, 192]",
            "ldp d8, d9, [x9, 208]", "ldp d10, d11, [x9, 224]", "ldp d12, d13, [x9, 240]", "ldp d14, d15, [x9, 256]",
            "ldr x29, [x9, 272]",
            "ldp x0, x1, [x9]", "ldp x2, x3, [x9, 16]", "ldp x4, x5, [x9, 32]", "ldp x6, x7, [x9, 48]",
            "ldr x9, [x9, 64]", "blr x9",
            "ldr x9, [sp, 48]",
            "str x0, [x9, 72]", "mov x0, sp", "str x0, [x9, 88]", "ldr x0, [x9, 80]", "mov sp, x0",
            "stp x19, x20, [x9, 128]", "stp x21, x22, [x9, 144]", "stp x23, x24, [x9, 160]",
            "stp x25, x26, [x9, 176]", "stp x27, x28, [x9, 192]",
            "stp d8, d9, [x9, 208]", "stp d10, d11, [x9, 224]", "stp d12, d13, [x9, 240]", "stp d14, d15, [x9, 256]",
            "str x29, [x9, 272]",
            "ldp x0, x1, [sp], 16", "stp x0, x1, [x9, 96]", "ldp x0, x1, [sp], 64", "stp x0, x1, [x9, 112]",
            "mov x1, x18", "ldp x0, x18, [sp], 16", "ldp x19, x29, [sp], 16",
            inout("x9") std::ptr::from_mut(frame) => _,
            out("x0") before, out("x1") after,
            out("x20") _, out("x21") _, out("x22") _, out("x23") _, out("x24") _,
            out("x25") _, out("x26") _, out("x27") _, out("x28") _,
            clobber_abi("C"),
        );
    }
    // Apple's kernel clears x18 whenever it likes.
    (before != after && !cfg!(target_vendor = "apple")).then_some("x18").into_iter().collect()
}
