void f(int given) { write(later); }
int later;
void main(void) {
    if (later) { int t; }
    t = 0;
    write(given);
}
