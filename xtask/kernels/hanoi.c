#include <stdio.h>

static int moves;

static void move(int source, int target, unsigned *check) {
    moves = moves + 1;
    *check = *check * 31 + source * 3 + target;
}

static void tower(int n, int source, int target, int spare, unsigned *check) {
    if (n > 0) {
        tower(n - 1, source, spare, target, check);
        move(source, target, check);
        tower(n - 1, spare, target, source, check);
    }
}

int main(void) {
    unsigned check = 0;
    tower(27, 1, 3, 2, &check);
    printf("%d %d\n", moves, (int)check);
}
