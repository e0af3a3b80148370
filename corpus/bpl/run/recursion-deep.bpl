int sum(int n) {
    if (n == 1) return 1;
    return n + sum(n - 1);
}

void main(void) {
    write(sum(10000));
}
