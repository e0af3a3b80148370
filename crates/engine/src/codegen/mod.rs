//! Compiles optimised code with Cranelift, on every core if there is much of it, and runs it.

mod arithmetic;
mod calls;
mod link;
mod memory;
mod plan;
mod translate;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{FuncId, ModuleReloc};

use crate::Stop;
use crate::ir::Code;
use crate::optimise::Survey;
use crate::runtime::{self, Runtime};
use plan::{Effort, Plan};

/// The stack that Cranelift gets.
const COMPILER_STACK_BYTES: usize = 16 << 20;

/// The number of instructions that is worth one more thread.
const INSTRUCTIONS_PER_THREAD: usize = 1500;

/// All that the translation of a unit reads.
struct Job<'a> {
    code: &'a Code,
    survey: &'a Survey,
    plan: Plan,
    /// The addresses that the machine code has built in.
    runtime: i64,
    statics: i64,
    literals: Vec<i64>,
    /// The code generator for each effort.
    targets: [OnceLock<OwnedTargetIsa>; 3],
}

/// The machine code of one unit.
struct Compiled {
    bytes: Vec<u8>,
    alignment: u32,
    relocations: Vec<ModuleReloc>,
    frame_bytes: usize,
}

pub(crate) fn execute(code: &Code, survey: &Survey, runtime: &mut Runtime<'_>) -> Result<(), Stop> {
    let plan = Plan::new(code, survey);
    let mut statics = vec![0_u64; plan.static_bytes as usize / 8];
    let literals = runtime.literals();
    let runtime = &raw mut *runtime;
    let job = Job {
        code,
        survey,
        plan,
        runtime: runtime.expose_provenance() as i64,
        statics: statics.as_mut_ptr().expose_provenance() as i64,
        literals,
        targets: Default::default(),
    };
    let stack = runtime::new_stack(COMPILER_STACK_BYTES)?;
    let units = corosensei::on_stack(stack, || job.compile_all()).map_err(refusal)?;
    let (fixed, per_call) = job.plan.stack_needs(survey, |unit| units[unit].frame_bytes);
    let target = job.targets.iter().find_map(OnceLock::get).expect("a unit was compiled");
    let image = link::Image::new(target.clone(), units, job.plan.entry()).map_err(refusal)?;
    #[allow(unsafe_code)]
    // SAFETY: the code was compiled for this run-time state, and all that it points at (the image,
    // the statics, the instructions) outlives the call.
    unsafe {
        Runtime::execute(runtime, image.entry(), fixed, per_call)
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
                result.get_or_init(|| self.compile(index, &mut context, &mut builder));
            }
        };
        let threads = match (self.code.size() / INSTRUCTIONS_PER_THREAD).min(results.len()) {
            0 | 1 => 1,
            useful => {
                thread::available_parallelism().map_or(1, |cores| useful.min(cores.get()).min(8))
            }
        };
        thread::scope(|scope| {
            for _ in 1..threads {
                // If a thread cannot be started, the others do its share.
                let _ = thread::Builder::new()
                    .stack_size(COMPILER_STACK_BYTES)
                    .spawn_scoped(scope, work);
            }
            work();
        });
        results.into_iter().map(|result| result.into_inner().expect("every unit is done")).collect()
    }

    fn compile(
        &self,
        index: usize,
        context: &mut Context,
        builder: &mut FunctionBuilderContext,
    ) -> Result<Compiled, String> {
        let unit = &self.plan.units[index];
        let target = self.target(unit.effort)?;
        context.clear();
        translate::translate(self, unit, target.as_ref(), &mut context.func, builder);
        let compiled = context.compile(target.as_ref(), &mut ControlPlane::default());
        compiled.map_err(|error| format!("{:?}", error.inner))?;
        let buffer = &context.compiled_code().expect("it has been compiled").buffer;
        let id = FuncId::from_u32(index as u32);
        let relocation = |relocation| ModuleReloc::from_mach_reloc(relocation, &context.func, id);
        // Above the frame pointer lie its old value, the return address and any stack arguments.
        let above =
            16 + 8 * context.func.signature.params.len().saturating_sub(4).next_multiple_of(2);
        let below = buffer.frame_layout().expect("every function has a frame").frame_to_fp_offset;
        Ok(Compiled {
            bytes: buffer.data().to_vec(),
            alignment: buffer.alignment,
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
