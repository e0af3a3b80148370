/* Heuristics: a delivery round on a street grid, by nearest neighbour and then 2-opt. */
int x[4000];
int y[4000];
int seed;

int random(int limit) {
    seed = (seed * 421 + 54773) % 259200;
    return seed * limit / 259200;
}

int abs(int v) {
    if (v < 0) return -v;
    return v;
}

int blocks(int a, int b) {
    return abs(x[a] - x[b]) + abs(y[a] - y[b]);
}

int length(int tour[], int n) {
    int i; int sum;
    while (i < n) {
        sum = sum + blocks(tour[i], tour[(i + 1) % n]);
        i = i + 1;
    }
    return sum;
}

void nearest(int tour[], int n) {
    int visited[4000]; int step; int city; int best; int bestDistance;
    tour[0] = 0; visited[0] = 1;
    step = 1;
    while (step < n) {
        bestDistance = 1000000; city = 0;
        while (city < n) {
            if (visited[city] == 0) {
                int d;
                d = blocks(tour[step - 1], city);
                if (d < bestDistance) { bestDistance = d; best = city; }
            }
            city = city + 1;
        }
        tour[step] = best; visited[best] = 1;
        step = step + 1;
    }
}

void reverse(int tour[], int low, int high) {
    int t;
    while (low < high) {
        t = tour[low]; tour[low] = tour[high]; tour[high] = t;
        low = low + 1; high = high - 1;
    }
}

int improve(int tour[], int n) {
    int i; int j; int before; int after; int changes;
    while (i < n - 2) {
        j = i + 2;
        while (j < n) {
            before = blocks(tour[i], tour[i + 1]) + blocks(tour[j], tour[(j + 1) % n]);
            after = blocks(tour[i], tour[j]) + blocks(tour[i + 1], tour[(j + 1) % n]);
            if (after < before) {
                reverse(tour, i + 1, j);
                changes = changes + 1;
            }
            j = j + 1;
        }
        i = i + 1;
    }
    return changes;
}

void main(void) {
    int tour[4000]; int n; int i; int changes;
    n = read(); seed = read();
    while (i < n) { x[i] = random(5000); y[i] = random(5000); tour[i] = i; i = i + 1; }
    write("in order:"); write(length(tour, n)); writeln();
    nearest(tour, n);
    write("nearest neighbour:"); write(length(tour, n)); writeln();
    changes = 1;
    while (changes > 0) {
        changes = improve(tour, n);
        write(changes); write("changes:"); write(length(tour, n)); writeln();
    }
    write("the round starts");
    i = 0;
    while (i < 10) { write(tour[i]); i = i + 1; }
    writeln();
}
