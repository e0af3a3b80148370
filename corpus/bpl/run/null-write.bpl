int say(int n) { write(n); return n; }
int *p;

void main(void) {
    *p =
        say(1);
}
