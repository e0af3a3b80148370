int global[3];
void fill(int a[], int n) { while (n) { n = n - 1; a[n] = n * n; } }
void relay(int a[]) { fill(a, 3); }
int same(int a[], int b[]) { return a == b; }

void main(void) {
    int local[3];
    relay(global); relay(local);
    write(global[2]); write(local[2]);
    write(same(local, local)); write(same(local, global)); write(local != global);
}
