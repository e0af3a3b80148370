int stdout;
int rax[2];
int printf(int exit) { return exit + 1; }
int scanf(void) { return read(); }
void exit(int malloc) { write(malloc); }
int strcmp(string a, string b) { return a < b; }

void main(void) {
    stdout = scanf();
    rax[1] = printf(stdout);
    exit(rax[1]);
    write(strcmp("a", "b"));
}
