/* A global array: the sieve of Eratosthenes, fifty times over. */
int composite[100000];
int sieve(int limit) {
    int i; int j; int count;
    while (i < limit) { composite[i] = 0; i = i + 1; }
    i = 2;
    while (i < limit) {
        if (composite[i] == 0) {
            count = count + 1;
            j = i + i;
            while (j < limit) { composite[j] = 1; j = j + i; }
        }
        i = i + 1;
    }
    return count;
}
void main(void) {
    int round; int total;
    while (round < 50) { total = total + sieve(100000 - round); round = round + 1; }
    write(total); writeln();
}
