//! Carries out YASM instructions.

use std::io;

use engine::Allocator;
use engine::Stop;
use syntax_core::{Diagnostic, Phase, Span};

use super::console::Console;
use super::{Code, Instruction};

/// The address of the first word pushed. It is far from any small number, so that a value which is
/// mistaken for an address is caught.
const BOTTOM: i32 = (1 << 30) - 1;

/// The most words that the stack holds.
const CAPACITY: usize = 1 << 25;

/// Why an instruction cannot be carried out.
enum Fault {
    Overflow,
    Underflow,
    Address(i32),
    ReturnAddress(i32),
    Character(i32),
    DivisionByZero(i32),
    Input(String),
    Output(io::Error),
    OutOfFuel,
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Output(error)
    }
}

/// The stack grows downward: `words[i]` has the address `BOTTOM - i`.
#[derive(Default)]
struct Stack {
    words: Vec<i32>,
}

impl Stack {
    /// SP, the address of the top word.
    fn pointer(&self) -> i32 {
        BOTTOM + 1 - self.words.len() as i32
    }

    #[inline]
    fn push(&mut self, word: i32) -> Result<(), Fault> {
        self.make_room(1)?;
        self.words.push(word);
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<i32, Fault> {
        self.words.pop().ok_or(Fault::Underflow)
    }

    #[inline]
    fn reserve(&mut self, count: usize) -> Result<(), Fault> {
        self.make_room(count)?;
        self.words.resize(self.words.len() + count, 0);
        Ok(())
    }

    #[inline]
    fn drop(&mut self, count: usize) -> Result<(), Fault> {
        self.words.truncate(self.words.len().checked_sub(count).ok_or(Fault::Underflow)?);
        Ok(())
    }

    #[inline]
    fn word_at(&mut self, address: i32) -> Result<&mut i32, Fault> {
        let index = BOTTOM.wrapping_sub(address) as u32;
        self.words.get_mut(index as usize).ok_or(Fault::Address(address))
    }

    /// Pops b, pops a, and pushes a op b.
    #[inline]
    fn apply(&mut self, op: impl Fn(i32, i32) -> Result<i32, Fault>) -> Result<(), Fault> {
        let b = self.pop()?;
        let a = self.words.last_mut().ok_or(Fault::Underflow)?;
        *a = op(*a, b)?;
        Ok(())
    }

    #[inline]
    fn make_room(&mut self, count: usize) -> Result<(), Fault> {
        let needed = self.words.len() + count;
        if needed <= self.words.capacity() {
            return Ok(());
        }
        if needed > CAPACITY {
            return Err(Fault::Overflow);
        }
        let more = needed.next_power_of_two() - self.words.len();
        Allocator::may_fail(|| self.words.try_reserve_exact(more)).map_err(|_| Fault::Overflow)
    }
}

/// An instruction costs one unit of `fuel`, and so do 16 words that it reserves.
pub(super) fn execute(code: &Code, console: &mut Console, fuel: u64) -> Result<(), Stop> {
    let (mut stack, mut next) = (Stack::default(), 0);
    run(code, console, &mut stack, &mut next, fuel)
        .map_err(|fault| explain(fault, code.spans[next - 1], &stack))
}

/// `next` is PC. After a fault, the instruction before it is the one that failed.
#[inline]
fn run(
    code: &Code,
    console: &mut Console,
    stack: &mut Stack,
    next: &mut usize,
    mut fuel: u64,
) -> Result<(), Fault> {
    let mut display = vec![0; code.levels];
    let divisor = |a, b| if b == 0 { Err(Fault::DivisionByZero(a)) } else { Ok(b) };
    while let Some(&instruction) = code.instructions.get(*next) {
        *next += 1;
        fuel = fuel.checked_sub(1).ok_or(Fault::OutOfFuel)?;
        match instruction {
            Instruction::Label => {}
            Instruction::Branch(target) => *next = target as usize,
            Instruction::BranchZero(target) => {
                if stack.pop()? == 0 {
                    *next = target as usize;
                }
            }
            Instruction::BranchNeg(target) => {
                if stack.pop()? < 0 {
                    *next = target as usize;
                }
            }
            Instruction::Call(target) => {
                stack.push(*next as i32)?;
                *next = target as usize;
            }
            Instruction::Return => {
                let index = stack.pop()?;
                let known = usize::try_from(index).ok().filter(|&at| at <= code.instructions.len());
                *next = known.ok_or(Fault::ReturnAddress(index))?;
            }
            Instruction::Reserve(count) => {
                stack.reserve(count as usize)?;
                fuel = fuel.saturating_sub(u64::from(count) / 16);
            }
            Instruction::Drop(count) => stack.drop(count as usize)?,
            Instruction::Enter(level) => {
                stack.push(display[level as usize])?;
                display[level as usize] = stack.pointer();
            }
            Instruction::Exit(level) => display[level as usize] = stack.pop()?,
            Instruction::Address(level, offset) => {
                stack.push(display[level as usize].wrapping_add(offset))?;
            }
            Instruction::Constant(value) => stack.push(value)?,
            Instruction::Load => {
                let address = stack.pop()?;
                let word = *stack.word_at(address)?;
                stack.push(word)?;
            }
            Instruction::Store => {
                let (address, value) = (stack.pop()?, stack.pop()?);
                *stack.word_at(address)? = value;
            }
            Instruction::Add => stack.apply(|a, b| Ok(a.wrapping_add(b)))?,
            Instruction::Sub => stack.apply(|a, b| Ok(a.wrapping_sub(b)))?,
            Instruction::Mul => stack.apply(|a, b| Ok(a.wrapping_mul(b)))?,
            Instruction::Div => stack.apply(|a, b| Ok(a.wrapping_div(divisor(a, b)?)))?,
            Instruction::Mod => stack.apply(|a, b| Ok(a.wrapping_rem(divisor(a, b)?)))?,
            Instruction::ReadInt => {
                console.flush()?;
                stack.push(console.read_integer().map_err(Fault::Input)?)?;
            }
            Instruction::ReadLine => {
                console.flush()?;
                console.read_line().map_err(Fault::Input)?;
            }
            Instruction::WriteInt => console.write_integer(stack.pop()?)?,
            Instruction::WriteChar => {
                let point = stack.pop()?;
                let character = char::from_u32(point as u32).ok_or(Fault::Character(point))?;
                console.write_character(character)?;
            }
            Instruction::WriteLine => console.write_character('\n')?,
            Instruction::Halt => break,
        }
    }
    Ok(())
}

#[cold]
fn explain(fault: Fault, at: Span, stack: &Stack) -> Stop {
    let error = |name, message: String| Diagnostic::error(Phase::Run, at, message).rule(name);
    Stop::Error(Box::new(match fault {
        Fault::Output(error) => return Stop::Output(error),
        Fault::OutOfFuel => return Stop::OutOfFuel,
        Fault::Input(message) => error("bad-input", message).label("while reading here"),
        Fault::DivisionByZero(a) => error("division-by-zero", format!("cannot divide {a} by zero"))
            .label("the divisor is zero"),
        Fault::Overflow => {
            error("out-of-memory", format!("the stack passes its limit of {CAPACITY} words"))
                .label("there is no room for this")
                .help("check that the recursion ends, and that no loop leaves words on the stack")
        }
        Fault::Underflow => error("stack-underflow", "the stack runs out of words".into())
            .label("this takes more words than the stack holds"),
        Fault::Address(address) => {
            let label = match stack.words.len() {
                0 => "the stack is empty".to_owned(),
                1 => format!("the stack is one word, at {BOTTOM}"),
                _ => format!("the stack lies at {} to {BOTTOM}", stack.pointer()),
            };
            error("bad-address", format!("the address {address} is not on the stack"))
                .label(label)
                .help(match address.abs_diff(BOTTOM) as usize <= CAPACITY {
                    true => "check the offset in `ADDRESS`, and that `RESERVE` has made room",
                    false => "push the address last, with `ADDRESS` of a level that is entered",
                })
        }
        Fault::ReturnAddress(index) => {
            error("bad-address", format!("cannot return to instruction {index}: there is none"))
                .label("the top word is not a return address")
                .help("before `RETURN`, `DROP` and `EXIT` must undo `RESERVE` and `ENTER`")
        }
        Fault::Character(point) => {
            error("bad-character", format!("{point} is not the code point of a character"))
                .label("cannot write this")
        }
    }))
}
