int composite[100];

void crossOut(int prime, int limit) {
    int multiple;
    multiple = prime * prime;
    while (multiple < limit) {
        composite[multiple] = 1;
        multiple = multiple + prime;
    }
}

void main(void) {
    int n;
    write("primes below 50:");
    n = 2;
    while (n < 50) {
        if (composite[n] == 0) {
            write(n);
            crossOut(n, 50);
        }
        n = n + 1;
    }
    writeln();
}
