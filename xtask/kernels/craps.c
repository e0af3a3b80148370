#include <stdio.h>

static long seed = 2024, rolls;

static long die(void) {
    seed = seed * 48271 % 2147483647;
    return seed % 6 + 1;
}

static long roll(void) {
    rolls++;
    long first = die();
    return first + die();
}

static void settle(int won, long stake, long *purse, long *games) {
    if (won) *purse += stake; else *purse -= stake;
    ++*games;
}

static void play(long stake, long *purse, long *games) {
    long sum = roll();
    if (sum == 7 || sum == 11) settle(1, stake, purse, games);
    else if (sum <= 3 || sum == 12) settle(0, stake, purse, games);
    else {
        long point = sum;
        do sum = roll(); while (sum != point && sum != 7);
        settle(sum == point, stake, purse, games);
    }
}

static long evening(long purse, long goal) {
    long games = 0;
    while (1 <= purse && purse < goal) play(1 + purse / 20, &purse, &games);
    return purse == 0 ? -games : games;
}

int main(void) {
    long lucky = 0, longest = 0;
    for (long night = 1; night <= 15000; night++) {
        long games = evening(30, 60);
        if (1 <= games) lucky++; else games = -games;
        if (longest <= games) longest = games;
    }
    printf("%ld lucky evenings, %ld rolls, at most %ld games\n", lucky, rolls, longest);
}
