//! The steps that read, write, and make or free strings and arrays.

use super::Machine;
use super::heap::{Tail, split};
use super::step::{Listing, Step};
use crate::Stop;
use crate::ir::{DANGLING, FunctionId, Inst, Op, Program, Scalar, Service, Type};
use crate::runtime::{Item, Meter, Support, Text};

impl Machine {
    /// Does what the step's instruction says, and gives its result, or else 0.
    pub(super) fn serve(
        &mut self,
        program: &Program,
        listing: &Listing,
        support: &mut Support<'_>,
        step: Step,
        [a, b]: [u64; 2],
    ) -> Result<u64, Stop> {
        let body = &program.code.functions[self.frame().function].body;
        let inst = &body[step.position as usize];
        match inst.op {
            Op::Retain => self.texts.retain(a, 1),
            Op::Expire => self.expire(listing, body[inst.args[0]].ty, a),
            Op::Service(Service::Write(Type::LITERAL | Type::String, _, ending)) => {
                support.write_text(self.texts.bytes(a), ending)?;
            }
            Op::Service(Service::Write(..)) => support.write_number(inst, a)?,
            Op::Service(Service::Release) => self.texts.release(a, &mut support.meter),
            Op::Service(Service::FreeArray) => {
                let newest = self.arrays.scoped.pop().expect("an array is alive");
                self.arrays.free(newest, &mut support.meter);
            }
            Op::Service(Service::ReleaseArray) => {
                self.release_array(split(a).0, &mut support.meter)
            }
            Op::Service(Service::CopyCells(cell)) => {
                let [to, from] = [a, b].map(|array| split(array).0);
                support.meter.copy_cells(
                    inst,
                    cell,
                    [to, from].map(|both| self.arrays[both].length),
                )?;
                // The new strings are counted first, as the two may be one array.
                self.retain_strings(from);
                self.release_strings(to, &mut support.meter);
                self.arrays.copy(to, from);
            }
            _ if matches!(inst.ty, Type::Array(_)) => {
                let array = self.make_array(inst, [a, b], &mut support.meter)?;
                if let Op::Set(variable) = body[step.position as usize + 1].op {
                    self.arrays[array].variable.get_or_insert(variable);
                }
                return Ok(u64::from(array) << 32);
            }
            _ => return self.make_value(inst, [a, b], support),
        }
        Ok(0)
    }

    /// Serves an instruction that reads, or that makes or compares strings.
    fn make_value(
        &mut self,
        inst: &Inst,
        [a, b]: [u64; 2],
        support: &mut Support<'_>,
    ) -> Result<u64, Stop> {
        let made = match inst.op {
            Op::Service(Service::Read(form)) => match support.read(inst, form)? {
                (Item::Word(word), _) => return Ok(word),
                (Item::Line(line), meter) => self.texts.make(line, meter),
            },
            Op::Service(Service::ToString(ty, format)) => {
                self.texts.make(support.digits.spell(ty, format, a), &mut support.meter)
            }
            Op::Service(Service::Join(ty, format)) => {
                let meter = &mut support.meter;
                let tail = match ty {
                    Type::String => Tail::Text(b),
                    _ => Tail::Bytes(support.digits.spell(ty, format, b)),
                };
                let joined = self.texts.append(a, tail, meter);
                let (joined, copied) =
                    joined.map_err(|lack| meter.no_room_for_string(inst, lack))?;
                if ty == Type::String {
                    self.texts.release(b, meter);
                }
                meter.burn_for_bytes(copied)?;
                Ok(joined)
            }
            Op::Service(Service::Order) => {
                let [left, right] = [a, b].map(|text| self.texts.bytes(text));
                Ok(Text::order(left, right, &mut support.meter)? as i64 as u64)
            }
            op => unreachable!("{op:?} makes no value"),
        };
        made.map_err(|lack| support.meter.no_room_for_string(inst, lack))
    }

    /// Serves an instruction whose result is an array, and gives the array's number.
    fn make_array(
        &mut self,
        inst: &Inst,
        [a, b]: [u64; 2],
        meter: &mut Meter,
    ) -> Result<u32, Stop> {
        let given = split(a).0;
        let array = match inst.op {
            Op::Service(Service::NewArray) => {
                let array = self.arrays.make(inst, a, 0, meter)?;
                self.arrays.scoped.push(array);
                return Ok(array);
            }
            Op::Service(Service::FillArray) => {
                let array = self.arrays.make(inst, a, b, meter)?;
                if inst.ty.cell() == Scalar::String {
                    self.texts.retain(b, a);
                }
                array
            }
            Op::Service(Service::KeepArray) if self.arrays[given].uses > 0 => given,
            _ => {
                let clone = self.arrays.make(inst, self.arrays[given].length, 0, meter)?;
                self.retain_strings(given);
                self.arrays.copy(clone, given);
                clone
            }
        };
        self.arrays[array].uses += 1;
        Ok(array)
    }

    fn release_array(&mut self, array: u32, meter: &mut Meter) {
        // A function that ends without its result gives the null array.
        if array == 0 {
            return;
        }
        self.arrays[array].uses -= 1;
        if self.arrays[array].uses == 0 {
            self.release_strings(array, meter);
            self.arrays.free(array, meter);
        }
    }

    fn retain_strings(&mut self, array: u32) {
        self.arrays[array].strings().iter().for_each(|&text| self.texts.retain(text, 1));
    }

    fn release_strings(&mut self, array: u32, meter: &mut Meter) {
        self.arrays[array].strings().iter().for_each(|&text| self.texts.release(text, meter));
    }

    /// Makes the watched pointers to a dead cell, or into a dead array, dangle. They are those of
    /// this call and the outermost ones.
    fn expire(&mut self, listing: &Listing, ty: Type, dead: u64) {
        let frame = self.frame();
        let cells = if let Type::Array(_) = ty { self.arrays[split(dead).0].length } else { 1 };
        for function in [FunctionId::ENTRY, frame.function] {
            for slot in &listing.routines[function].watched {
                let pointer = &mut self.memory[slot.index(frame.base)];
                if (dead..dead + cells).contains(pointer) {
                    *pointer = DANGLING as u64;
                }
            }
        }
    }
}
