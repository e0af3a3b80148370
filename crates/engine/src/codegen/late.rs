//! Compiles the threaded code that turns out to be hot, while the program runs.
//!
//! Each threaded part and each loop in it is a *region*, which begins with a record that counts.
//! When the count runs out, the region is compiled as a piece and that record leads to it. A piece
//! uses the same frame as threaded code, so the program just goes on there.
#![allow(unsafe_code)]

use std::ops::Range;

use cranelift_codegen::Context;
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};
use cranelift_frontend::FunctionBuilderContext;

use super::link::Image;
use super::plan::{Effort, Part, Role, Unit};
use super::thread::Record;
use super::translate::Translator;
use super::{COMPILER_STACK_BYTES, Job};
use crate::ir::FunctionId;
use crate::runtime::native::{self, Helper};

/// Running a region this often takes about as long as compiling it.
const PATIENCE: i64 = if cfg!(test) { 2 } else { 2000 };

/// The most regions that are compiled. Each takes mappings of memory, of which a host has few.
const MOST_REGIONS: usize = 4000;

/// The words of a counting record: the count, the number of the region, and the [`Latecomers`].
const COUNT: usize = 1;
const REGION: usize = 2;
const OWNER: usize = 3;

pub(super) struct Region {
    pub(super) function: FunctionId,
    /// The index of its part among those of the function.
    pub(super) part: usize,
    pub(super) range: Range<usize>,
    pub(super) record: u32,
}

/// The stack is reserved before the run, with this many bytes for the frame of a late piece.
pub(super) fn frame_allowance(is_recursive: bool) -> usize {
    if is_recursive { 256 } else { 2048 }
}

/// The owner of the code that is compiled late.
pub(super) struct Latecomers<'a> {
    job: &'a Job<'a>,
    images: Vec<Image>,
}

impl<'a> Latecomers<'a> {
    pub(super) fn new(job: &'a Job<'a>) -> Latecomers<'a> {
        Latecomers { job, images: Vec::new() }
    }

    /// Starts the counts. `self` must then stay where it is until the run has ended.
    pub(super) fn watch(&mut self, records: &mut [Record]) {
        let (regions, owner) = (&self.job.plan.regions, (&raw mut *self).expose_provenance());
        for (index, region) in regions.iter().enumerate() {
            let record = &mut records[region.record as usize];
            (record[COUNT], record[REGION], record[OWNER]) = (PATIENCE, index as i64, owner as i64);
        }
    }

    /// The address of the region's code. If there is none, the region simply stays threaded.
    fn compile(&mut self, region: &Region) -> Option<i64> {
        if self.images.len() == MOST_REGIONS {
            return None;
        }
        let (job, unit) = (self.job, self.unit(region)?);
        let compile =
            || job.compile(&unit, &mut Context::new(), &mut FunctionBuilderContext::new());
        let stack = native::new_stack(COMPILER_STACK_BYTES).ok()?;
        let compiled = corosensei::on_stack(stack, compile).ok()?;
        if compiled.frame_bytes
            > frame_allowance(job.survey.functions[region.function].is_recursive)
        {
            return None;
        }
        let image = Image::new(job.target(Effort::Full).ok()?.clone(), vec![compiled]).ok()?;
        let address = image.address(0).expose_provenance();
        self.images.push(image);
        Some(address as i64)
    }

    fn unit(&self, region: &Region) -> Option<Unit> {
        let parts = &self.job.plan.functions[region.function].framed.as_ref()?.parts;
        let mut part: Part = parts[region.part].0.clone();
        part.loops.retain(|found| region.range.contains(&found.start));
        (part.range, part.effort) = (region.range.clone(), Some(Effort::Full));
        // Neither a loop nor the last part can be left by its end.
        let next = parts.get(region.part + 1).map_or(0, |next| next.1);
        Some(Unit { role: Role::Piece(Vec::new(), next), part })
    }
}

/// # Safety
/// `record` must be a counting record, whose owner is alive and not in use.
unsafe extern "C" fn compile_region(record: *mut Record, _: u64, _: u64, _: u64) -> u64 {
    // SAFETY: the caller vouches for both, and the program waits meanwhile.
    unsafe {
        let owner = std::ptr::with_exposed_provenance_mut((*record)[OWNER] as usize);
        let owner: &mut Latecomers<'_> = &mut *owner;
        if let Some(code) = owner.compile(&owner.job.plan.regions[(*record)[REGION] as usize]) {
            (*record)[0] = code;
        }
    }
    0
}

impl Translator<'_> {
    /// The stub of a counting record.
    pub(super) fn count_down(&mut self, record: clif::Value) {
        let count = self.field(record, COUNT, types::I64);
        let count = self.builder.ins().iadd_imm_s(count, -1);
        self.builder.ins().store(MemFlagsData::trusted(), count, record, 8 * COUNT as i32);
        let [hot, onward] = [(); 2].map(|()| self.builder.create_block());
        self.builder.set_cold_block(hot);
        self.builder.ins().brif(count, onward, &[], hot, &[]);
        self.continue_in(hot);
        let helper = Helper((compile_region as *const ()).expose_provenance() as i64);
        self.call_helper(helper, &[record; 4]);
        self.go_to(record);
        self.continue_in(onward);
    }
}
