/* Hashing: counts keys in a table with linear probing. */
int keys[65537]; int counts[65537]; int size;
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
int slot(int key) {
    int at; int looking;
    at = key * 31 % size; looking = 1;
    while (looking) {
        if (counts[at] == 0) looking = 0;
        else if (keys[at] == key) looking = 0;
        else at = (at + 1) % size;
    }
    return at;
}
void main(void) {
    int round; int i; int key; int at; int distinct;
    size = 65537;
    while (round < 400) {
        i = 0;
        while (i < size) { counts[i] = 0; i = i + 1; }
        i = 0;
        while (i < 50000) {
            key = random() / 7; at = slot(key);
            if (counts[at] == 0) { keys[at] = key; distinct = distinct + 1; }
            counts[at] = counts[at] + 1;
            i = i + 1;
        }
        round = round + 1;
    }
    write(distinct);
}
