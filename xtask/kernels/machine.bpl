/* A stack machine: reads its code, here a sum of i * j mod 7 in two loops, and runs it. */
int code[200]; int memory[16]; int stack[64]; int top;
void push(int value) { stack[top] = value; top = top + 1; }
int pop(void) { top = top - 1; return stack[top]; }
int run(void) {
    int pc; int op; int arg; int right; int steps;
    while (code[pc] != 0) {
        op = code[pc]; arg = code[pc + 1]; pc = pc + 2;
        if (op == 1) push(arg);
        else if (op == 2) push(memory[arg]);
        else if (op == 3) memory[arg] = pop();
        else if (op == 4) { right = pop(); push(pop() + right); }
        else if (op == 5) { right = pop(); push(pop() * right); }
        else if (op == 6) { right = pop(); push(pop() % right); }
        else if (op == 7) { right = pop(); push(pop() < right); }
        else if (op == 8) { if (pop()) pc = arg * 2; }
        else { write(pop()); writeln(); }
        steps = steps + 1;
    }
    return steps;
}
void main(void) {
    int n; int i;
    n = read();
    while (i < 2 * n) { code[i] = read(); i = i + 1; }
    write(run()); write("steps"); writeln();
}
