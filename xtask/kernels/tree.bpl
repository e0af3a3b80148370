/* A binary search tree in arrays: inserts through a pointer to the link, then walks the tree. */
int key[20001]; int left[20001]; int right[20001]; int nodes;
void insert(int *link, int value) {
    int node;
    node = *link;
    if (node == 0) {
        nodes = nodes + 1;
        key[nodes] = value; left[nodes] = 0; right[nodes] = 0;
        *link = nodes;
    }
    else if (value < key[node]) insert(&left[node], value);
    else if (value > key[node]) insert(&right[node], value);
}
int max(int a, int b) { if (a > b) return a; return b; }
int height(int node) {
    if (node == 0) return 0;
    return 1 + max(height(left[node]), height(right[node]));
}
int between(int node, int low, int high) {
    if (node == 0) return 0;
    if (key[node] < low) return between(right[node], low, high);
    if (key[node] > high) return between(left[node], low, high);
    return 1 + between(left[node], low, high) + between(right[node], low, high);
}
void main(void) {
    int round; int seed; int heights; int inside;
    seed = 3;
    while (round < 60) {
        int root; int i;
        nodes = 0;
        while (i < 20000) {
            seed = (seed * 1597 + 51749) % 1299709;
            insert(&root, seed % 50000);
            i = i + 1;
        }
        heights = heights + height(root);
        i = 0;
        while (i < 50000) { inside = inside + between(root, i, i + 2000); i = i + 250; }
        round = round + 1;
    }
    write(heights); write(inside); writeln();
}
