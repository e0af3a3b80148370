//! Takes and leaves the rooms of small arrays, without a call of the run-time support.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, types};

use super::translate::Translator;
use crate::ir::*;
use crate::runtime::ARRAY_OVERHEAD;
use crate::runtime::native::{FREE_BYTES_OFFSET, ROOM_BLOCK_BYTES};

impl<'a> Translator<'a> {
    pub(super) fn take_room(&mut self, inst: &'a Inst) -> clif::Value {
        let length = self.function.body[inst.args[0]].bits().expect("a room's size is fixed");
        let bytes = length * i64::from(inst.ty.cell().ty().bytes());
        let (account, left) = self.free_bytes_plus(-bytes - ARRAY_OVERHEAD as i64);
        let lacks = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, left, 0);
        self.stop_if(lacks, None, inst, |this| this.operand_words(inst));
        self.builder.ins().store(MemFlagsData::trusted(), left, account, 0);

        let (room, zeros) = (self.value(inst.args[1]), self.vector_constant([0; 4]));
        let flags = self.unaligned_cells();
        for offset in (0..bytes as i32).step_by(ROOM_BLOCK_BYTES) {
            self.builder.ins().store(flags, zeros, room, offset);
        }
        room
    }

    pub(super) fn leave_room(&mut self, bytes: Value) {
        let bytes = self.function.body[bytes].bits().expect("a room's size is fixed");
        let (account, free) = self.free_bytes_plus(bytes + ARRAY_OVERHEAD as i64);
        self.builder.ins().store(MemFlagsData::trusted(), free, account, 0);
    }

    /// The address of the count of free bytes, and that count after a change.
    fn free_bytes_plus(&mut self, change: i64) -> (clif::Value, clif::Value) {
        let account = self.job.addresses.runtime + FREE_BYTES_OFFSET as i64;
        let account = self.constant(types::I64, account);
        let free = self.builder.ins().load(types::I64, MemFlagsData::trusted(), account, 0);
        (account, self.builder.ins().iadd_imm_s(free, change))
    }
}
