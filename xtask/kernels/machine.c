#include <stdio.h>

static int code[200], memory[16], stack[64], top;

static void push(int value) { stack[top++] = value; }

static int pop(void) { return stack[--top]; }

static int run(void) {
    int pc = 0, steps = 0, right;
    while (code[pc] != 0) {
        int op = code[pc], arg = code[pc + 1];
        pc += 2;
        if (op == 1) push(arg);
        else if (op == 2) push(memory[arg]);
        else if (op == 3) memory[arg] = pop();
        else if (op == 4) { right = pop(); push(pop() + right); }
        else if (op == 5) { right = pop(); push(pop() * right); }
        else if (op == 6) { right = pop(); push(pop() % right); }
        else if (op == 7) { right = pop(); push(pop() < right); }
        else if (op == 8) { if (pop()) pc = arg * 2; }
        else printf("%d \n", pop());
        steps++;
    }
    return steps;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < 2 * n; i++)
        if (scanf("%d", &code[i]) != 1) return 1;
    printf("%d steps \n", run());
}
