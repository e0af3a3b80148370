int pick(int a) { if (a) return 1; write(8); return 2; }
void main(void) {
    write(pick(1)); write(pick(0));
}
