//! Compiles optimised code with Cranelift, on every core if there is much of it, and runs it.

mod align;
mod arithmetic;
mod calls;
mod control;
mod finite;
mod framed;
mod lanes;
mod late;
mod link;
mod memory;
mod pin;
mod plan;
mod rooms;
mod scale;
mod support;
mod thread;
mod translate;
mod vector;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{FuncId, ModuleReloc};

use crate::Stop;
use crate::ir::{Code, Inst, Type};
use crate::optimise::Survey;
use crate::runtime::native::{self, Runtime};
use plan::{Effort, Layout, Plan, Unit};
use thread::Record;

/// The stack that Cranelift gets.
const COMPILER_STACK_BYTES: usize = 16 << 20;

/// The number of instructions that is worth one more thread.
const INSTRUCTIONS_PER_THREAD: usize = 1500;

/// All that the translation of a unit reads.
struct Job<'a> {
    code: &'a Code,
    survey: &'a Survey,
    plan: Plan,
    addresses: Addresses,
    /// The code generator for each effort.
    targets: [OnceLock<OwnedTargetIsa>; 2],
    /// The address of each of the plan's units, once they have been linked.
    starts: OnceLock<Vec<usize>>,
}

/// The addresses that the machine code has built in.
struct Addresses {
    runtime: i64,
    statics: i64,
    records: i64,
    literals: Vec<i64>,
}

impl Addresses {
    fn record(&self, index: u32) -> i64 {
        self.records + i64::from(index) * size_of::<Record>() as i64
    }

    /// The word that stands for a constant.
    fn constant(&self, inst: &Inst) -> Option<i64> {
        inst.bits().map(|bits| match inst.ty {
            // Zeroed memory holds empty literals, but a string is never null.
            Type::LITERAL if bits == 0 => 0,
            Type::LITERAL | Type::String => self.literals[bits as usize],
            _ => bits,
        })
    }

    /// What a call of a framed function needs: its first record, its frame, and whether that is
    /// only the number of words for a fresh one.
    fn of_framed(&self, layout: &Layout) -> Option<(i64, i64, bool)> {
        let framed = layout.framed.as_ref()?;
        let fixed = framed.static_frame.map(|offset| self.statics + i64::from(offset));
        let frame = fixed.unwrap_or((layout.frame_bytes / 8).into());
        Some((self.record(framed.start()), frame, fixed.is_none()))
    }
}

/// The machine code of one unit.
struct Compiled {
    bytes: Vec<u8>,
    alignment: u32,
    /// How many bytes into a cache line it is best placed.
    lead: u32,
    relocations: Vec<ModuleReloc>,
    frame_bytes: usize,
}

pub(crate) fn execute(code: &Code, survey: &Survey, runtime: &mut Runtime<'_>) -> Result<(), Stop> {
    let mut plan = Plan::new(code, survey);
    let mut statics = vec![0_u64; plan.static_bytes as usize / 8];
    let mut records = vec![Record::default(); plan.records as usize];
    let (literals, runtime) = (runtime.literals(), &raw mut *runtime);
    let addresses = Addresses {
        runtime: runtime.expose_provenance() as i64,
        statics: statics.as_mut_ptr().expose_provenance() as i64,
        records: records.as_mut_ptr().expose_provenance() as i64,
        literals,
    };
    let stubs = thread::write_records(code, &plan, &addresses, &mut records);
    plan.units.extend(stubs);

    let job =
        Job { code, survey, plan, addresses, targets: Default::default(), starts: OnceLock::new() };
    let stack = native::new_stack(COMPILER_STACK_BYTES)?;
    let units = corosensei::on_stack(stack, || job.compile_all()).map_err(refusal)?;
    let frames: Vec<usize> = units.iter().map(|unit| unit.frame_bytes).collect();
    let needs = job.plan.stack_needs(survey, &frames);
    let target = job.target(Effort::Least).map_err(refusal)?;
    let image = link::Image::new(target.clone(), units).map_err(refusal)?;
    let starts: Vec<usize> =
        (0..frames.len()).map(|unit| image.address(unit).expose_provenance()).collect();
    for [code, ..] in &mut records {
        *code = starts[*code as usize] as i64;
    }
    job.starts.get_or_init(|| starts);
    let mut latecomers = late::Latecomers::new(&job);
    latecomers.watch(&mut records);
    #[allow(unsafe_code)]
    // SAFETY: the code was compiled for this run-time state, and all that it points at (the image,
    // the statics, the records, the instructions, the latecomers) outlives the call.
    unsafe {
        Runtime::execute(runtime, image.start(), &needs)
    }
}

fn refusal(reason: String) -> Stop {
    Stop::Refused(format!("cannot compile the program for this machine: {reason}"))
}

impl Job<'_> {
    fn compile_all(&self) -> Result<Vec<Compiled>, String> {
        let results: Vec<OnceLock<_>> = self.plan.units.iter().map(|_| OnceLock::new()).collect();
        let next = AtomicUsize::new(0);
        let work = || {
            let (mut context, mut builder) = (Context::new(), FunctionBuilderContext::new());
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(result) = results.get(index) else { return };
                result.get_or_init(|| {
                    self.compile(&self.plan.units[index], &mut context, &mut builder)
                });
            }
        };
        let threads = match (self.code.size() / INSTRUCTIONS_PER_THREAD).min(results.len()) {
            0 | 1 => 1,
            useful => std::thread::available_parallelism()
                .map_or(1, |cores| useful.min(cores.get()).min(8)),
        };
        std::thread::scope(|scope| {
            for _ in 1..threads {
                // If a thread cannot be started, the others do its share.
                let _ = std::thread::Builder::new()
                    .stack_size(COMPILER_STACK_BYTES)
                    .spawn_scoped(scope, work);
            }
            work();
        });
        results.into_iter().map(|result| result.into_inner().expect("every unit is done")).collect()
    }

    fn compile(
        &self,
        unit: &Unit,
        context: &mut Context,
        builder: &mut FunctionBuilderContext,
    ) -> Result<Compiled, String> {
        let target = self.target(unit.part.effort.unwrap_or(Effort::Least))?;
        context.clear();
        translate::translate(self, unit, target.as_ref(), &mut context.func, builder);
        let compiled = context.compile(target.as_ref(), &mut ControlPlane::default());
        compiled.map_err(|error| format!("{:?}", error.inner))?;
        let compiled = context.compiled_code().expect("it has been compiled");
        let buffer = &compiled.buffer;
        // Only a jump table of absolute addresses would need the unit's own number.
        let id = FuncId::from_u32(0);
        let relocation = |relocation| ModuleReloc::from_mach_reloc(relocation, &context.func, id);
        // Above the frame pointer lie its old value, the return address and any stack arguments.
        let above =
            16 + 8 * context.func.signature.params.len().saturating_sub(4).next_multiple_of(2);
        let below = buffer.frame_layout().expect("every function has a frame").frame_to_fp_offset;
        Ok(Compiled {
            bytes: buffer.data().to_vec(),
            alignment: buffer.alignment,
            lead: align::best_lead(compiled),
            relocations: buffer.relocs().iter().map(relocation).collect(),
            frame_bytes: above + below as usize,
        })
    }

    fn target(&self, effort: Effort) -> Result<&OwnedTargetIsa, String> {
        let slot = &self.targets[effort as usize];
        if let Some(target) = slot.get() {
            return Ok(target);
        }
        let mut flags = settings::builder();
        for (name, value) in [
            ("opt_level", if effort == Effort::Full { "speed" } else { "none" }),
            (
                "regalloc_algorithm",
                if effort == Effort::Least { "single_pass" } else { "backtracking" },
            ),
            ("enable_verifier", if cfg!(test) { "true" } else { "false" }),
            ("unwind_info", "false"),
            ("machine_code_cfg_info", if effort == Effort::Full { "true" } else { "false" }),
            // Tail calls need frame pointers, and Windows needs its stack touched page by page.
            ("preserve_frame_pointers", "true"),
            ("enable_probestack", if cfg!(windows) { "true" } else { "false" }),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).map_err(|error| error.to_string())?;
        }
        let target = cranelift_native::builder()?.finish(settings::Flags::new(flags));
        let target = target.map_err(|error| error.to_string())?;
        Ok(slot.get_or_init(|| target))
    }
}
