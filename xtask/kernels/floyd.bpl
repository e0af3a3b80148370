/* Graphs: all shortest paths between 700 places. */
int d[490000];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
void paths(int d[], int n) {
    int i; int j; int k;
    while (k < n) {
        i = 0;
        while (i < n) {
            j = 0;
            while (j < n) {
                if (d[i * n + k] + d[k * n + j] < d[i * n + j])
                    d[i * n + j] = d[i * n + k] + d[k * n + j];
                j = j + 1;
            }
            i = i + 1;
        }
        k = k + 1;
    }
}
void main(void) {
    int i; int sum;
    while (i < 490000) { d[i] = random() % 1000 + 1; i = i + 1; }
    paths(d, 700);
    i = 0;
    while (i < 490000) { sum = sum + d[i]; i = i + 1; }
    write(sum);
}
