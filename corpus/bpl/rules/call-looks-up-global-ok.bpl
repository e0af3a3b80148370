int max(int a, int b) {
    if (a > b) return a;
    return b;
}
void main(void) {
    int max;
    max = max(3, 7);
    write(max);
}
