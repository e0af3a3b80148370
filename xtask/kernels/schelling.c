/* Simulation: Schelling's model, in which unhappy households move to empty houses. */
#include <stdio.h>

static int town[40000], vacant[40000], vacancies, size, seed;

static int next(int limit) {
    seed = seed * 16807 % 127031;
    return seed % limit;
}

static void populate(void) {
    vacancies = 0;
    for (int i = 0; i < size * size; i++) {
        int r = next(100);
        if (r < 10) {
            town[i] = 0;
            vacant[vacancies++] = i;
        } else if (r < 55) town[i] = 1;
        else town[i] = 2;
    }
}

static void survey(int row, int col, int *same, int *total) {
    *same = *total = 0;
    for (int dr = -1; dr <= 1; dr++)
        for (int dc = -1; dc <= 1; dc++)
            if (dr != 0 || dc != 0) {
                int other = town[(row + dr + size) % size * size + (col + dc + size) % size];
                if (other != 0) ++*total;
                if (other == town[row * size + col]) ++*same;
            }
}

static void relocate(int from) {
    int pick = next(vacancies);
    town[vacant[pick]] = town[from];
    town[from] = 0;
    vacant[pick] = from;
}

static int year(int wanted) {
    int same, total, moves = 0;
    for (int row = 0; row < size; row++)
        for (int col = 0; col < size; col++)
            if (town[row * size + col] != 0) {
                survey(row, col, &same, &total);
                if (same * 100 < wanted * total) {
                    relocate(row * size + col);
                    moves++;
                }
            }
    return moves;
}

static int likeness(void) {
    int same, total, all_same = 0, all = 0;
    for (int i = 0; i < size * size; i++)
        if (town[i] != 0) {
            survey(i / size, i % size, &same, &total);
            all_same += same;
            all += total;
        }
    return all_same * 100 / all;
}

int main(void) {
    size = 200;
    seed = 2718;
    for (int wanted = 30; wanted <= 80; wanted += 10) {
        populate();
        printf("wanted %d before %d ", wanted, likeness());
        int years = 0, moves = 0, last = 1;
        for (; last > 0 && years < 30; years++) {
            last = year(wanted);
            moves += last;
        }
        printf("after %d years %d moves %d \n", likeness(), years, moves);
    }
}
