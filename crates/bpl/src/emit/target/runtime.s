
# The run-time support, which is the same for every program.
#
# The program runs on a stack of its own. %r14 is the limit of that stack, and %r15 counts the calls
# that may still be made. The routines align the stack before they call the C library.

	.set .StackBytes, 1 << 30
	.set .LibraryBytes, 1 << 20
	.set .MostCalls, 1000000

	.section .rodata
.WriteIntString:	.string "%d "
.WriteStringString:	.string "%s "
.WritelnString:	.string "\n"
.ReadIntString:	.string "%ld"
.EmptyString:	.string ""
.ErrorString:	.string "%s:%d: error"
.IndexString:	.string "[index-out-of-bounds]: index %d is out of bounds for an array of length %d\n"
.NullString:	.string "[null-dereference]: cannot dereference a null pointer\n"
.DanglingString:	.string "[dangling-dereference]: cannot dereference a dangling pointer\n"
.DivisionString:	.string "[division-by-zero]: cannot divide %d by zero\n"
.MissingString:	.string "[missing-return-value]: the function reached its end without returning a value\n"
.InputString:	.string "[bad-input]: expected an integer of 32 bits on standard input\n"
.TooDeepString:	.string "[out-of-memory]: calls nest too deeply\n"
.TooLargeString:	.string "[out-of-memory]: there is no room for this array\n"
.NoStackString:	.string "[out-of-memory]: there is no room for the stack\n"
.OutputString:	.string "error: cannot write the output"

	.text
	.globl main
main:
	andq $-16, %rsp                 # align the stack; main never returns
	movl $13, %edi                  # SIGPIPE
	movl $1, %esi                   # SIG_IGN
	call signal@PLT                 # a closed pipe is to show as a failed write
	movl $.StackBytes, %r12d        # the size of stack to ask for
	movabsq $.UncheckedBytes + .LibraryBytes, %r13 # and the spare room below its limit
.AskForStack:
	xorl %edi, %edi                 # at any address
	leaq (%r12,%r13), %rsi          # this many bytes
	movl $3, %edx                   # PROT_READ and PROT_WRITE
	movl $0x4022, %ecx              # MAP_PRIVATE, MAP_ANONYMOUS and MAP_NORESERVE
	movl $-1, %r8d                  # of no file
	xorl %r9d, %r9d                 # at no offset
	call mmap@PLT                   # pages cost nothing until they are used
	cmpq $-1, %rax                  # was there room?
	jne .Start                      # yes
	shrq %r12                       # try half as much
	jnz .AskForStack                # unless that is nothing
	movl $1, %edi                   # the line to report
	leaq .NoStackString(%rip), %rsi # the message
	jmp .Fail                       # stop
.Start:
	leaq (%rax,%r13), %r14          # the limit of the stack
	leaq (%r14,%r12), %rsp          # move to its top
	movl $.MostCalls, %r15d         # the calls that may be active
	call .SetUpGlobals              # give the global arrays their lengths
	pushq %rbx                      # as for any call
	call bpl.main                   # run the program
	call .Flush                     # write what is pending
	xorl %edi, %edi                 # the status is 0, whatever main returns
.Exit:
	andq $-16, %rsp                 # align the stack
	call _exit@PLT                  # end with the status in %edi

# Writes the int in %eax, the string in %rax, or a line end.
.WriteInt:
	leaq .WriteIntString(%rip), %rdi # the format
	jmp .Print                      # print
.WriteString:
	leaq .WriteStringString(%rip), %rdi # the format
	testq %rax, %rax                # is this an initial value?
	jnz .Print                      # no
	leaq .EmptyString(%rip), %rax   # it stands for the empty string
	jmp .Print                      # print
.Writeln:
	leaq .WritelnString(%rip), %rdi # the format
.Print:
	movq %rsp, %rbp                 # remember the stack
	andq $-16, %rsp                 # align it
	movq %rax, %rsi                 # the value
	xorl %eax, %eax                 # no floating-point arguments
	call printf@PLT                 # print
	jmp .Written                    # see how that went

# Writes all pending output.
.Flush:
	movq %rsp, %rbp                 # remember the stack
	andq $-16, %rsp                 # align it
	xorl %edi, %edi                 # every stream
	call fflush@PLT                 # write
.Written:
	testl %eax, %eax                # did the write fail?
	js .OutputFailed                # yes
	movq %rbp, %rsp                 # restore the stack
	ret                             # done
.OutputFailed:
	call __errno_location@PLT       # find out why
	xorl %edi, %edi                 # status 0
	cmpl $32, (%rax)                # is it EPIPE?
	je .Exit                        # a closed pipe ends the program quietly
	leaq .OutputString(%rip), %rdi  # the message
	call perror@PLT                 # write it with the reason
	movl $2, %edi                   # status 2
	jmp .Exit                       # stop

# Reads an int into %eax. %edi is the line to report if there is none.
.ReadInt:
	movl %edi, %r12d                # keep the line
	call .Flush                     # the user must see what came before
	movq %rsp, %rbp                 # remember the stack
	subq $8, %rsp                   # room for the number
	andq $-16, %rsp                 # align the stack
	leaq .ReadIntString(%rip), %rdi # the format: 64 bits, so that too large a number shows
	movq %rsp, %rsi                 # where the number goes
	xorl %eax, %eax                 # no floating-point arguments
	call scanf@PLT                  # read
	cmpl $1, %eax                   # was there a number?
	jne .BadInput                   # no
	movslq (%rsp), %rax             # the number as an int
	cmpq (%rsp), %rax               # is that all of it?
	jne .BadInput                   # no, it is out of range
	movq %rbp, %rsp                 # restore the stack
	ret                             # done

# Sets the flags as for the string in %rax minus the string in %rcx.
.CompareStrings:
	leaq .EmptyString(%rip), %rdi   # what an initial value stands for
	movq %rdi, %rsi                 # on either side
	testq %rax, %rax                # unless the left one is set
	cmovnzq %rax, %rdi              # then take that
	testq %rcx, %rcx                # unless the right one is set
	cmovnzq %rcx, %rsi              # then take that
	movq %rsp, %rbp                 # remember the stack
	andq $-16, %rsp                 # align it
	call strcmp@PLT                 # compare as unsigned bytes
	movq %rbp, %rsp                 # restore the stack
	cmpl $0, %eax                   # set the flags
	ret                             # done

# The cells from %rsp up to %rsi die. Marks each pointer variable of the list at %rdi that names one
# of them as dangling. Leaves %rax and %rdx as they are.
.Expire:
	movq 16(%rdi), %rcx             # the address of a global pointer
	testq %rcx, %rcx                # is it one?
	jnz .ExpireOne                  # yes
	movq 8(%rdi), %rcx              # the offset of a local pointer
	addq %rbx, %rcx                 # its address
.ExpireOne:
	cmpq %rsp, (%rcx)               # does it point below the dying cells?
	jb .ExpireNext                  # yes
	cmpq %rsi, (%rcx)               # or above them?
	jae .ExpireNext                 # yes
	movq $1, (%rcx)                 # it dangles
.ExpireNext:
	movq (%rdi), %rdi               # the pointer before it
	testq %rdi, %rdi                # is there one?
	jnz .Expire                     # yes
	ret                             # done

# The run-time errors. %edi is the line to report.
.IndexOutOfBounds:
	leaq .IndexString(%rip), %rsi   # the message, with the index in %eax
	movq -8(%rcx), %rcx             # and the length
	jmp .Fail                       # stop
.BadPointer:
	leaq .NullString(%rip), %rsi    # the message
	testq %rax, %rax                # is the pointer null?
	jz .Fail                        # yes, stop
	leaq .DanglingString(%rip), %rsi # the other message
	jmp .Fail                       # stop
.DivisionByZero:
	leaq .DivisionString(%rip), %rsi # the message, with the dividend in %eax
	jmp .Fail                       # stop
.MissingReturnValue:
	leaq .MissingString(%rip), %rsi # the message
	jmp .Fail                       # stop
.BadInput:
	movl %r12d, %edi                # the line
	leaq .InputString(%rip), %rsi   # the message
	jmp .Fail                       # stop
.TooDeep:
	leaq .TooDeepString(%rip), %rsi # the message
	jmp .Fail                       # stop
.ArrayTooLarge:
	leaq .TooLargeString(%rip), %rsi # the message

# Reports the message at %rsi, which may show %eax and %ecx, and ends with status 3.
.Fail:
	movl %edi, %ebx                 # keep the line
	movq %rsi, %r12                 # and the message
	movl %eax, %r13d                # and its first value
	movl %ecx, %r14d                # and its second
	andq $-16, %rsp                 # align the stack
	xorl %edi, %edi                 # every stream
	call fflush@PLT                 # earlier output stays
	movl $2, %edi                   # standard error
	leaq .ErrorString(%rip), %rsi   # the format of the place
	leaq .SourceFile(%rip), %rdx    # the file
	movl %ebx, %ecx                 # the line
	xorl %eax, %eax                 # no floating-point arguments
	call dprintf@PLT                # write the place
	movl $2, %edi                   # standard error
	movq %r12, %rsi                 # the message
	movl %r13d, %edx                # its first value
	movl %r14d, %ecx                # its second
	xorl %eax, %eax                 # no floating-point arguments
	call dprintf@PLT                # write the message
	movl $3, %edi                   # status 3
	jmp .Exit                       # stop

	.section .note.GNU-stack, "", @progbits
