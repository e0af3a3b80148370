/* Operating systems: page faults under FIFO, LRU and clock replacement. */
int trace[900000];
int frame[64];
int seed;

int random(int limit) {
    seed = (seed * 1366 + 150889) % 714025;
    return seed / 7 % limit;
}

/* Most references fall near a base that moves now and then. */
void makeTrace(int n) {
    int i; int base;
    while (i < n) {
        if (random(200) == 0) base = random(480);
        if (random(10) < 9) trace[i] = base + random(20);
        else trace[i] = random(500);
        i = i + 1;
    }
}

void clear(int a[], int n, int value) {
    while (n > 0) { n = n - 1; a[n] = value; }
}

int lookup(int page, int frames) {
    int i;
    while (i < frames) {
        if (frame[i] == page) return i;
        i = i + 1;
    }
    return -1;
}

int fifo(int n, int frames) {
    int t; int oldest; int faults;
    clear(frame, frames, -1);
    while (t < n) {
        if (lookup(trace[t], frames) < 0) {
            frame[oldest] = trace[t];
            oldest = (oldest + 1) % frames;
            faults = faults + 1;
        }
        t = t + 1;
    }
    return faults;
}

int lru(int n, int frames) {
    int used[64]; int t; int slot; int i; int faults;
    clear(frame, frames, -1);
    clear(used, frames, -1);
    while (t < n) {
        slot = lookup(trace[t], frames);
        if (slot < 0) {
            slot = 0; i = 1;
            while (i < frames) {
                if (used[i] < used[slot]) slot = i;
                i = i + 1;
            }
            frame[slot] = trace[t];
            faults = faults + 1;
        }
        used[slot] = t;
        t = t + 1;
    }
    return faults;
}

int clock(int n, int frames) {
    int marked[64]; int t; int slot; int hand; int faults;
    clear(frame, frames, -1);
    while (t < n) {
        slot = lookup(trace[t], frames);
        if (slot < 0) {
            while (marked[hand]) { marked[hand] = 0; hand = (hand + 1) % frames; }
            slot = hand;
            frame[slot] = trace[t];
            hand = (hand + 1) % frames;
            faults = faults + 1;
        }
        marked[slot] = 1;
        t = t + 1;
    }
    return faults;
}

void report(string policy, int faults, int n) {
    write(policy); write(faults); write("("); write(faults * 100 / n); write("% )");
}

void main(void) {
    int n; int frames;
    n = 900000; seed = 31; frames = 4;
    makeTrace(n);
    while (frames <= 64) {
        write(frames); write("frames:");
        report("FIFO", fifo(n, frames), n);
        report("LRU", lru(n, frames), n);
        report("clock", clock(n, frames), n);
        writeln();
        frames = frames * 2;
    }
}
