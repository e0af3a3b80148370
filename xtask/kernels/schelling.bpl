/* Simulation: Schelling's model, in which unhappy households move to empty houses. */
int town[40000];
int vacant[40000];
int vacancies;
int size;
int seed;

int random(int limit) {
    seed = seed * 16807 % 127031;
    return seed % limit;
}

void populate(void) {
    int i; int r;
    vacancies = 0;
    while (i < size * size) {
        r = random(100);
        if (r < 10) {
            town[i] = 0;
            vacant[vacancies] = i;
            vacancies = vacancies + 1;
        } else if (r < 55) town[i] = 1;
        else town[i] = 2;
        i = i + 1;
    }
}

/* The town wraps round at its edges. */
void survey(int row, int col, int *same, int *total) {
    int dr; int dc; int other;
    *same = 0; *total = 0;
    dr = -1;
    while (dr <= 1) {
        dc = -1;
        while (dc <= 1) {
            if ((dr != 0) + (dc != 0) > 0) {
                other = town[(row + dr + size) % size * size + (col + dc + size) % size];
                if (other != 0) *total = *total + 1;
                if (other == town[row * size + col]) *same = *same + 1;
            }
            dc = dc + 1;
        }
        dr = dr + 1;
    }
}

void relocate(int from) {
    int pick;
    pick = random(vacancies);
    town[vacant[pick]] = town[from];
    town[from] = 0;
    vacant[pick] = from;
}

int year(int wanted) {
    int row; int col; int same; int total; int moves;
    while (row < size) {
        col = 0;
        while (col < size) {
            if (town[row * size + col] != 0) {
                survey(row, col, &same, &total);
                if (same * 100 < wanted * total) {
                    relocate(row * size + col);
                    moves = moves + 1;
                }
            }
            col = col + 1;
        }
        row = row + 1;
    }
    return moves;
}

int likeness(void) {
    int i; int same; int total; int allSame; int all;
    while (i < size * size) {
        if (town[i] != 0) {
            survey(i / size, i % size, &same, &total);
            allSame = allSame + same;
            all = all + total;
        }
        i = i + 1;
    }
    return allSame * 100 / all;
}

void main(void) {
    int wanted; int years; int moves; int last;
    size = 200; seed = 2718; wanted = 30;
    while (wanted <= 80) {
        populate();
        write("wanted"); write(wanted); write("before"); write(likeness());
        years = 0; moves = 0; last = 1;
        while ((last > 0) * (years < 30)) {
            last = year(wanted);
            moves = moves + last;
            years = years + 1;
        }
        write("after"); write(likeness());
        write("years"); write(years); write("moves"); write(moves); writeln();
        wanted = wanted + 10;
    }
}
