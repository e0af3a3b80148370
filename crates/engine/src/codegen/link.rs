//! Puts the compiled units into executable memory, and frees that again.
#![allow(unsafe_code)]

use std::error::Error;
use std::mem::{self, ManuallyDrop};

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, default_libcall_names};

use super::Compiled;

/// Units start on a boundary of this many bytes, where the processor fetches best.
const ALIGNMENT: u32 = 64;

pub(super) struct Image {
    module: ManuallyDrop<JITModule>,
}

impl Image {
    /// Links the units, which call each other by their indices.
    pub(super) fn new(target: OwnedTargetIsa, units: Vec<Compiled>) -> Result<Image, String> {
        Image::link(target, units).map_err(|error| error.to_string())
    }

    fn link(target: OwnedTargetIsa, units: Vec<Compiled>) -> Result<Image, Box<dyn Error>> {
        // One block holds all the code, so that every call is within reach of a short jump.
        let room = |unit: &Compiled| unit.bytes.len() + 32 * unit.relocations.len() + 128;
        let memory =
            ArenaMemoryProvider::new_with_size(units.iter().map(room).sum::<usize>() + (1 << 17))?;
        let mut builder = JITBuilder::with_isa(target, default_libcall_names());
        builder.memory_provider(Box::new(memory));
        let module = ManuallyDrop::new(JITModule::new(builder));
        let mut image = Image { module };
        // The module only places bytes, so it need not know the true signatures.
        let signature = image.module.make_signature();
        for unit in units {
            let id = image.module.declare_anonymous_function(&signature)?;
            let alignment = unit.alignment.max(ALIGNMENT).into();
            image.module.define_function_bytes(id, alignment, &unit.bytes, &unit.relocations)?;
        }
        image.module.finalize_definitions()?;
        Ok(image)
    }

    pub(super) fn address(&self, unit: usize) -> *const u8 {
        self.module.get_finalized_function(FuncId::from_u32(unit as u32))
    }

    /// The unit that starts the program. It may be called only while the image lives.
    pub(super) fn start(&self) -> extern "C" fn(u32) {
        // SAFETY: the first unit is compiled with this signature and the platform's convention.
        unsafe { mem::transmute::<*const u8, extern "C" fn(u32)>(self.address(0)) }
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        // SAFETY: the module is taken once, here, and none of its code is running.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() };
    }
}
