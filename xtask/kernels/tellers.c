/* Simulation: the queue at a bank, second by second, with one, two and three tellers. */
#include <stdio.h>

enum { OPENING = 28800, PATIENCE = 12 };
struct totals { int served, lost, waited, idle, longest; };

static int seed, days;

static int next(int limit) {
    seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
    if (seed <= 0) seed += 2147483647;
    return seed % limit;
}

static void arrive(struct totals *t, int clock, int *queue) {
    int lunch = clock >= 10800 && clock < 18000, r = next(1000);
    if (r < 8 || (lunch && r < 16)) {
        if (*queue >= PATIENCE) t->lost++;
        else if (++*queue > t->longest) t->longest = *queue;
    }
}

static void work(struct totals *t, int *queue, int *busy) {
    if (*busy > 0) --*busy;
    else if (*queue > 0) {
        --*queue;
        t->served++;
        *busy = next(240) + 45;
    } else t->idle++;
}

static void one_day(struct totals *t, int open) {
    int queue = 0, first = 0, second = 0, third = 0;
    for (int clock = 0; clock < OPENING || queue > 0; clock++) {
        if (clock < OPENING) arrive(t, clock, &queue);
        work(t, &queue, &first);
        if (open >= 2) work(t, &queue, &second);
        if (open >= 3) work(t, &queue, &third);
        t->waited += queue;
    }
}

static void study(int open) {
    struct totals t = {0};
    for (int day = 0; day < days; day++) one_day(&t, open);
    printf("Tellers: %d\n", open);
    printf("  served %d, lost %d, longest queue %d\n", t.served, t.lost, t.longest);
    printf("  mean wait %d s\n", t.waited / t.served);
    printf("  idle %d minutes a day each\n", t.idle / (days * open * 60));
}

int main(void) {
    printf("Days? ");
    if (scanf("%d", &days) != 1) return 1;
    printf("Seed? ");
    if (scanf("%d", &seed) != 1) return 1;
    for (int staff = 1; staff <= 3; staff++) study(staff);
}
