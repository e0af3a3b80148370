/* Dynamic programming: the cheapest way to bracket a chain of matrix products. */
int dims[601];
int best[360000];
int split[360000];

void solve(int n) {
    int length; int i; int j; int k; int cost;
    while (i < n) { best[i * n + i] = 0; i = i + 1; }
    length = 2;
    while (length <= n) {
        i = 0;
        while (i + length <= n) {
            j = i + length - 1;
            best[i * n + j] = 2147483647;
            k = i;
            while (k < j) {
                cost = best[i * n + k] + best[(k + 1) * n + j] + dims[i] * dims[k + 1] * dims[j + 1];
                if (cost < best[i * n + j]) { best[i * n + j] = cost; split[i * n + j] = k; }
                k = k + 1;
            }
            i = i + 1;
        }
        length = length + 1;
    }
}

void show(int n, int i, int j) {
    if (i == j) { write(i + 1); return; }
    write("(");
    show(n, i, split[i * n + j]);
    show(n, split[i * n + j] + 1, j);
    write(")");
}

void main(void) {
    int cases; int n; int seed; int i;
    cases = read();
    while (cases > 0) {
        n = read(); seed = read(); i = 0;
        while (i <= n) { seed = (seed * 75 + 74) % 65537; dims[i] = seed % 90 + 10; i = i + 1; }
        solve(n);
        write(n); write("matrices need"); write(best[n - 1]); write("products"); writeln();
        write("first twelve alone:"); show(n, 0, 11); writeln();
        cases = cases - 1;
    }
}
