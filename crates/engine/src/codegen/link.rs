//! Puts the compiled units into executable memory, and frees that again.
#![allow(unsafe_code)]

use std::error::Error;
use std::mem::{self, ManuallyDrop};

use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, default_libcall_names};

use super::Compiled;
use super::align::LINE_BYTES;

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
        // The units are declared before any filler, so that their ids are their indices.
        let mut declare = || image.module.declare_anonymous_function(&signature).map_err(Box::new);
        let ids: Vec<FuncId> = units.iter().map(|_| declare()).collect::<Result<_, _>>()?;
        for (unit, id) in units.into_iter().zip(ids) {
            let mut alignment = unit.alignment.max(LINE_BYTES);
            if unit.lead > 0 {
                let filler = image.module.declare_anonymous_function(&signature)?;
                let bytes = vec![0; unit.lead as usize];
                image.module.define_function_bytes(filler, alignment.into(), &bytes, &[])?;
                alignment = unit.alignment;
            }
            let Compiled { bytes, relocations, .. } = unit;
            image.module.define_function_bytes(id, alignment.into(), &bytes, &relocations)?;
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
