void down(int a, int b) { if (a) down(b, 0); write(a); }
void main(void) {
    down(2, 1);
}
