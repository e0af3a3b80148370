int ratio(int a, int b) {
    if (b == 0) return;
    return a / b;
}
void main(void) {
    write(ratio(6, 0));
}
