int f(int n) {
    if (n) return n;
    write("falls");
}

void main(void) {
    write(f(1));
    write(f(0));
}
