/* Graphs: Kruskal's cheapest spanning forest, with Shell sort and union-find. */
int from[300000];
int to[300000];
int weight[300000];
int parent[50000];
int members[50000];
int seed;

int random(int limit) {
    int r;
    seed = seed * 1664525 + 1013904223;
    r = seed / 256 % limit;
    if (r < 0) r = r + limit;
    return r;
}

void generate(int towns, int roads) {
    int i;
    while (i < roads) {
        from[i] = random(towns);
        to[i] = random(towns);
        weight[i] = random(20000) + 1;
        i = i + 1;
    }
}

void swap(int *a, int *b) {
    int t;
    t = *a; *a = *b; *b = t;
}

void sortRoads(int roads) {
    int gap; int i; int j;
    gap = 1;
    while (gap < roads / 3) gap = gap * 3 + 1;
    while (gap > 0) {
        i = gap;
        while (i < roads) {
            j = i;
            while (j >= gap) {
                if (weight[j - gap] > weight[j]) {
                    swap(&weight[j - gap], &weight[j]);
                    swap(&from[j - gap], &from[j]);
                    swap(&to[j - gap], &to[j]);
                    j = j - gap;
                } else j = 0;
            }
            i = i + 1;
        }
        gap = gap / 3;
    }
}

int find(int x) {
    if (parent[x] != x) parent[x] = find(parent[x]);
    return parent[x];
}

int unite(int a, int b) {
    a = find(a); b = find(b);
    if (a == b) return 0;
    if (members[a] < members[b]) swap(&a, &b);
    parent[b] = a;
    members[a] = members[a] + members[b];
    return 1;
}

int kruskal(int towns, int roads, int *pieces) {
    int i; int cost;
    while (i < towns) { parent[i] = i; members[i] = 1; i = i + 1; }
    *pieces = towns;
    i = 0;
    while (i < roads) {
        if (unite(from[i], to[i])) {
            cost = cost + weight[i];
            *pieces = *pieces - 1;
        }
        i = i + 1;
    }
    return cost;
}

int largest(int towns) {
    int i; int best;
    while (i < towns) {
        if (members[find(i)] > best) best = members[find(i)];
        i = i + 1;
    }
    return best;
}

void main(void) {
    int roads; int pieces;
    seed = 99; roads = 25000;
    while (roads <= 300000) {
        generate(50000, roads);
        sortRoads(roads);
        write(roads); write("roads, median length"); write(weight[roads / 2]); writeln();
        write("cost"); write(kruskal(50000, roads, &pieces));
        write("pieces"); write(pieces);
        write("largest"); write(largest(50000)); writeln();
        roads = roads + 25000;
    }
}
