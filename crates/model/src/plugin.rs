//! The side that faces qemu, in version 1 of its interface for plugins. The arguments are `out=FILE`, and `core=NAME` for each.
//!
//! The program brackets a *stretch* between two markers. At the second, `FILE` gains a line with its cycles on each core.

use crate::{aarch64, cores, schedule::Schedule, step::Step, x86_64};
use std::{
    cell::RefCell,
    ffi::{CStr, c_char, c_int, c_uint, c_void},
    fs::File,
    io::Write,
    ops::Range,
};

/// `hint #0x7e`, and `nop dword ptr [rax + 0x7e7e7e7e]`. Neither does anything.
const MARKERS: [&[u8]; 2] = [&[0xdf, 0x2f, 0x03, 0xd5], &[0x0f, 0x1f, 0x80, 0x7e, 0x7e, 0x7e, 0x7e]];

/// The most instructions in one of qemu's blocks.
const LONGEST_BLOCK: usize = 512;
const UNTOUCHED: Range<u64> = Range { start: u64::MAX, end: 0 };

type Handle = *mut c_void;

#[expect(improper_ctypes, reason = "qemu only hands a block back")]
unsafe extern "C" {
    fn qemu_plugin_register_vcpu_tb_trans_cb(id: u64, callback: unsafe extern "C" fn(u64, Handle));
    fn qemu_plugin_register_vcpu_tb_exec_cb(
        block: Handle,
        callback: extern "C" fn(c_uint, &'static Block),
        flags: c_int,
        data: &'static Block,
    );
    fn qemu_plugin_register_vcpu_mem_cb(
        instruction: Handle,
        callback: extern "C" fn(c_uint, u32, u64, usize),
        flags: c_int,
        accesses: c_int,
        data: usize,
    );
    fn qemu_plugin_tb_n_insns(block: Handle) -> usize;
    fn qemu_plugin_tb_vaddr(block: Handle) -> u64;
    fn qemu_plugin_tb_get_insn(block: Handle, index: usize) -> Handle;
    fn qemu_plugin_insn_data(instruction: Handle) -> *const u8;
    fn qemu_plugin_insn_size(instruction: Handle) -> usize;
    fn qemu_plugin_insn_disas(instruction: Handle) -> *const c_char;
    safe fn qemu_plugin_mem_size_shift(access: u32) -> c_uint;
}

/// Instructions that run one after the other.
struct Block {
    code: Range<u64>,
    /// Each with the index of its instruction. `None` is a marker.
    steps: Vec<(usize, Option<Step>)>,
    has_marker: bool,
}

struct Model {
    decode: fn(&str, &str) -> Vec<Step>,
    schedules: Vec<Schedule>,
    out: File,
    /// Within a stretch, the cycle of each core at its start.
    starts: Option<Vec<u64>>,
    /// The block that is running, and the bytes that each of its instructions has touched.
    running: Option<&'static Block>,
    touched: [Range<u64>; LONGEST_BLOCK],
}

thread_local! {
    /// Only the program's first thread is modelled, which qemu runs on the one that loaded the plugin.
    static MODEL: RefCell<Option<Box<Model>>> = const { RefCell::new(None) };
}

impl Model {
    fn new(target: &str, arguments: &[&str]) -> Option<Model> {
        let values = |key| arguments.iter().filter_map(move |argument| argument.strip_prefix(key));
        Some(Model {
            decode: if target == "aarch64" { aarch64::steps } else { x86_64::steps },
            schedules: values("core=")
                .map(|name| cores::named(name).map(Schedule::new))
                .collect::<Option<_>>()?,
            out: File::create(values("out=").next()?).ok()?,
            starts: None,
            running: None,
            touched: [UNTOUCHED; LONGEST_BLOCK],
        })
    }

    fn mark(&mut self) {
        let now = Vec::from_iter(self.schedules.iter_mut().map(Schedule::drain));
        match self.starts.take() {
            None => self.starts = Some(now),
            Some(starts) => {
                let cycles =
                    Vec::from_iter(now.iter().zip(starts).map(|(now, start)| (now - start).to_string()));
                writeln!(self.out, "{}", cycles.join(" ")).expect("the model's file takes a line");
            }
        }
    }

    /// Schedules the block that has run, now that its addresses and its successor are known.
    fn enter(&mut self, next: &'static Block) {
        if let Some(block) = self.running.take() {
            for (index, step) in &block.steps {
                match step {
                    None => self.mark(),
                    Some(_) if self.starts.is_none() => {}
                    Some(step) => {
                        self.schedules.iter_mut().for_each(|core| core.run(step, &self.touched[*index]))
                    }
                }
            }
            if next.code.start != block.code.end {
                self.schedules.iter_mut().for_each(Schedule::next_cycle);
            }
            self.touched[..block.steps.last().map_or(0, |last| last.0 + 1)].fill(UNTOUCHED);
        }
        self.running = (self.starts.is_some() || next.has_marker).then_some(next);
    }
}

extern "C" fn on_block(_: c_uint, block: &'static Block) {
    MODEL.with_borrow_mut(|model| model.iter_mut().for_each(|model| model.enter(block)));
}

extern "C" fn on_access(_: c_uint, access: u32, address: u64, index: usize) {
    MODEL.with_borrow_mut(|model| {
        if let Some(model) = model.as_mut().filter(|model| model.running.is_some()) {
            let (bytes, end) =
                (&mut model.touched[index], address + (1 << qemu_plugin_mem_size_shift(access)));
            *bytes = bytes.start.min(address)..bytes.end.max(end);
        }
    });
}

/// # Safety
///
/// `handle` is a block that qemu is translating.
unsafe extern "C" fn on_translation(_: u64, handle: Handle) {
    const READS_AND_WRITES: c_int = 3;
    let Some(decode) = MODEL.with_borrow(|model| model.as_ref().map(|model| model.decode)) else { return };
    // SAFETY: the block and its instructions last for this call. Their text is a C string that is ours, and never freed.
    unsafe {
        let (start, mut previous) = (qemu_plugin_tb_vaddr(handle), "");
        let mut block = Block { code: start..start, steps: Vec::new(), has_marker: false };
        for index in 0..qemu_plugin_tb_n_insns(handle) {
            let instruction = qemu_plugin_tb_get_insn(handle, index);
            let bytes = std::slice::from_raw_parts(
                qemu_plugin_insn_data(instruction),
                qemu_plugin_insn_size(instruction),
            );
            let text = CStr::from_ptr(qemu_plugin_insn_disas(instruction)).to_str().unwrap_or_default();
            if MARKERS.contains(&bytes) {
                assert!(!text.is_empty(), "this qemu has no disassembler; Debian 12's has");
                block.steps.push((index, None));
                block.has_marker = true;
            } else {
                block.steps.extend(decode(text, previous).into_iter().map(|step| (index, Some(step))));
                qemu_plugin_register_vcpu_mem_cb(instruction, on_access, 0, READS_AND_WRITES, index);
            }
            (block.code.end, previous) = (block.code.end + bytes.len() as u64, text);
        }
        qemu_plugin_register_vcpu_tb_exec_cb(handle, on_block, 0, Box::leak(Box::new(block)));
    }
}

#[unsafe(no_mangle)]
static qemu_plugin_version: c_int = 1;

/// # Safety
///
/// `target` points to a C string, which is the first field of qemu's description of itself, and `arguments` to `count` of them.
#[unsafe(no_mangle)]
unsafe extern "C" fn qemu_plugin_install(
    id: u64,
    target: *const *const c_char,
    count: c_int,
    arguments: *const *const c_char,
) -> c_int {
    // SAFETY: the caller vouches for the strings, and the callback has the type that qemu expects.
    let model = unsafe {
        let text = |at: *const *const c_char| CStr::from_ptr(*at).to_str().unwrap_or_default();
        qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
        Model::new(text(target), &Vec::from_iter((0..count as usize).map(|i| text(arguments.add(i)))))
    };
    let fails = model.is_none();
    if fails {
        eprintln!(
            "error: the model needs out=FILE, which it can write, and core=NAME for cores that it knows"
        );
    }
    MODEL.set(model.map(Box::new));
    fails.into()
}
