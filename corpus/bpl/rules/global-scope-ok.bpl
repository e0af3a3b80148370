int calls;
int factorial(int n) {
    calls = calls + 1;
    if (n == 0) return 1;
    return n * factorial(n - 1);
}
void main(void) {
    write(factorial(5));
    write(calls);
}
