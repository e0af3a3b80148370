/* Dynamic programming with choices: the longest common subsequence, two rows at a time. */
int a[9000]; int b[9000]; int above[9001]; int row[9001];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
void main(void) {
    int i; int j;
    while (i < 9000) { a[i] = random() % 20; b[i] = random() % 20; i = i + 1; }
    i = 0;
    while (i < 9000) {
        j = 1;
        while (j <= 9000) {
            if (a[i] == b[j - 1]) row[j] = above[j - 1] + 1;
            else if (above[j] > row[j - 1]) row[j] = above[j];
            else row[j] = row[j - 1];
            j = j + 1;
        }
        j = 0;
        while (j <= 9000) { above[j] = row[j]; j = j + 1; }
        i = i + 1;
    }
    write(row[9000]);
}
