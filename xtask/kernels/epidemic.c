/* Simulation: five years of an epidemic, minute by minute, with and without lockdowns. */
#include <stdio.h>
#include <stdlib.h>

static double healthy, sick, immune, people, peak, peakday, lockdown, closed, dt;

/* SPL writes the fewest digits that read back as the same double. */
static void print(double value) {
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value) break;
    }
    puts(text);
}

static void reset(double vaccinated) {
    immune = people * vaccinated / 100;
    sick = 10;
    healthy = people - immune - sick;
    peak = peakday = lockdown = closed = 0;
}

static void advance(double rate) {
    double caught = rate * healthy * sick / people * dt;
    double cured = sick / 8 * dt;
    double faded = immune / 400 * dt;
    healthy = healthy - caught + faded;
    sick = sick + caught - cured;
    immune = immune + cured - faded;
}

static void decide(double limit) {
    if (sick > limit) lockdown = 1;
    if (lockdown == 1 && limit / 4 > sick) lockdown = 0;
    closed += lockdown;
}

static double contacts(double shut) {
    return shut == 1 ? 0.1 : 0.4;
}

static void simulate(double days, double limit) {
    for (double day = 0; day < days; day++) {
        decide(limit);
        double rate = contacts(lockdown), tick = 0;
        do {
            advance(rate);
            if (sick > peak) {
                peak = sick;
                peakday = day;
            }
        } while (++tick != 1440);
    }
}

static void report(void) {
    puts("Peak");
    print(peak);
    puts("OnDay");
    print(peakday);
    puts("DaysClosed");
    print(closed);
}

int main(void) {
    people = 1000000;
    dt = 1.0 / 1440;
    for (double share = 0; share < 70; share += 15) {
        puts("Vaccinated");
        print(share);
        reset(share);
        simulate(1825, people);
        report();
        puts("WithLockdowns");
        reset(share);
        simulate(1825, 20000);
        report();
    }
}
