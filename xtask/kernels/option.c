/* Finance: prices a European and an American put option over every path of a share price. */
#include <math.h>
#include <stdio.h>

static double strike, up, down, growth, chance;

static double payoff(double now, double least) {
    double gain = strike - now;
    return gain > least ? gain : least;
}

static double value(double share, double left, double early) {
    if (left == 0) return payoff(share, 0);
    double rise = value(share * up, left - 1, early);
    double fall = value(share * down, left - 1, early);
    double worth = (chance * rise + (1 - chance) * fall) / growth;
    return early == 1 ? payoff(share, worth) : worth;
}

int main(void) {
    double steps;
    if (scanf("%lf %lf", &steps, &strike) != 2) return 1;
    up = 1 + 0.3 / sqrt(steps);
    down = 1 / up;
    growth = 1 + 0.05 / steps;
    chance = (growth - down) / (up - down);
    printf("Chance\n%.15g\n", chance);
    printf("European\n%.15g\n", value(100, steps, 0));
    printf("American\n%.15g\n", value(100, steps, 1));
}
