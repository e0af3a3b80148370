//! Follows values through the cells of arrays, so that `if (a[i] > best) best = a[i]` reads once.

use super::Pass;
use crate::ir::*;
use crate::optimise::range::Range;

impl Pass<'_, '_> {
    pub(super) fn load_cell(&mut self, inst: Inst) -> Value {
        if let Some(value) = self.known.cell(inst.args[0]) {
            return value;
        }
        let value = self.keep(inst);
        self.known.set_cell(inst.args[0], value);
        value
    }

    pub(super) fn store_cell(&mut self, inst: Inst) -> Value {
        let ([cell, value, _], body) = (inst.args, &self.body);
        // Arrays whose addresses are known are the only ones that surely differ.
        let address = |cell: Value| body[body[cell].args[0]].bits();
        self.known.keep_cells(
            |other| matches!((address(cell), address(other)), (Some(a), Some(b)) if a != b),
        );
        self.known.set_cell(cell, value);
        self.keep(inst)
    }

    pub(super) fn service(&mut self, service: Service, inst: Inst) -> Value {
        // No cell is kept in a register across a call of the run-time support, which may change it.
        self.known.forget_cells();
        let all = Range::of(inst.ty);
        match service {
            Service::NewArray | Service::FillArray | Service::CloneArray | Service::KeepArray => {
                self.push(inst, all.within(self.range(inst.args[0])))
            }
            _ => self.push(inst, all),
        }
    }
}
