/* Dynamic programming in place: the best load of 4,000 items. */
int best[100001];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
void main(void) {
    int item; int weight; int value; int room;
    while (item < 4000) {
        weight = random() % 1000 + 1; value = random() % 500;
        room = 100000;
        while (room >= weight) {
            if (best[room - weight] + value > best[room]) best[room] = best[room - weight] + value;
            room = room - 1;
        }
        item = item + 1;
    }
    write(best[100000]);
}
