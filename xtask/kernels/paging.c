/* Operating systems: page faults under FIFO, LRU and clock replacement. */
#include <stdio.h>

static int trace[900000], frame[64], seed;

static int next(int limit) {
    seed = (seed * 1366 + 150889) % 714025;
    return seed / 7 % limit;
}

static void make_trace(int n) {
    int base = 0;
    for (int i = 0; i < n; i++) {
        if (next(200) == 0) base = next(480);
        if (next(10) < 9) trace[i] = base + next(20);
        else trace[i] = next(500);
    }
}

static void clear(int a[], int n, int value) {
    while (n > 0) a[--n] = value;
}

static int lookup(int page, int frames) {
    for (int i = 0; i < frames; i++)
        if (frame[i] == page) return i;
    return -1;
}

static int fifo(int n, int frames) {
    int oldest = 0, faults = 0;
    clear(frame, frames, -1);
    for (int t = 0; t < n; t++)
        if (lookup(trace[t], frames) < 0) {
            frame[oldest] = trace[t];
            oldest = (oldest + 1) % frames;
            faults++;
        }
    return faults;
}

static int lru(int n, int frames) {
    int used[64], faults = 0;
    clear(frame, frames, -1);
    clear(used, frames, -1);
    for (int t = 0; t < n; t++) {
        int slot = lookup(trace[t], frames);
        if (slot < 0) {
            slot = 0;
            for (int i = 1; i < frames; i++)
                if (used[i] < used[slot]) slot = i;
            frame[slot] = trace[t];
            faults++;
        }
        used[slot] = t;
    }
    return faults;
}

static int clock_hand(int n, int frames) {
    int marked[64] = {0}, hand = 0, faults = 0;
    clear(frame, frames, -1);
    for (int t = 0; t < n; t++) {
        int slot = lookup(trace[t], frames);
        if (slot < 0) {
            for (; marked[hand]; hand = (hand + 1) % frames) marked[hand] = 0;
            slot = hand;
            frame[slot] = trace[t];
            hand = (hand + 1) % frames;
            faults++;
        }
        marked[slot] = 1;
    }
    return faults;
}

static void report(const char *policy, int faults, int n) {
    printf("%s %d ( %d %% ) ", policy, faults, faults * 100 / n);
}

int main(void) {
    int n = 900000;
    seed = 31;
    make_trace(n);
    for (int frames = 4; frames <= 64; frames *= 2) {
        printf("%d frames: ", frames);
        report("FIFO", fifo(n, frames), n);
        report("LRU", lru(n, frames), n);
        report("clock", clock_hand(n, frames), n);
        printf("\n");
    }
}
