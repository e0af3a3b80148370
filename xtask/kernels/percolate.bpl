/* Union-find: opens random cells of a grid until its top is joined to its bottom. */
int parent[10002]; int weight[10002]; int open[10000];
int seed;
int random(int limit) { seed = (seed * 1597 + 51749) % 1299709; return seed % limit; }
int find(int x) {
    if (parent[x] != x) parent[x] = find(parent[x]);
    return parent[x];
}
void join(int a, int b) {
    a = find(a); b = find(b);
    if (a == b) return;
    if (weight[a] < weight[b]) { parent[a] = b; weight[b] = weight[b] + weight[a]; }
    else { parent[b] = a; weight[a] = weight[a] + weight[b]; }
}
int trial(int n) {
    int top; int bottom; int i; int opened;
    top = n * n; bottom = top + 1;
    while (i <= bottom) { parent[i] = i; weight[i] = 1; i = i + 1; }
    i = 0;
    while (i < top) { open[i] = 0; i = i + 1; }
    while (find(top) != find(bottom)) {
        int row; int col; int cell;
        row = random(n); col = random(n); cell = row * n + col;
        if (open[cell] == 0) {
            open[cell] = 1; opened = opened + 1;
            if (row == 0) join(cell, top); else if (open[cell - n]) join(cell, cell - n);
            if (row == n - 1) join(cell, bottom); else if (open[cell + n]) join(cell, cell + n);
            if (col > 0) if (open[cell - 1]) join(cell, cell - 1);
            if (col < n - 1) if (open[cell + 1]) join(cell, cell + 1);
        }
    }
    return opened;
}
void main(void) {
    int t; int total;
    seed = 11;
    while (t < 700) { total = total + trial(60 + t % 41); t = t + 1; }
    write("opened"); write(total); writeln();
}
