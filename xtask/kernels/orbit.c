#include <stdio.h>

static double x, y, vx, vy, turns;

static void pull(double dt) {
    double r = x * x + y * y;
    vx = vx - x * dt / r;
    vy = vy - y * dt / r;
}

static void move(double dt) {
    double before = y;
    x = x + vx * dt;
    y = y + vy * dt;
    if (0 > before && !(0 > y)) turns = turns + 1;
}

int main(void) {
    double step = 0, dt = 1.0 / 100;
    x = 1;
    vy = 4.0 / 5;
    do { pull(dt); move(dt); step = step + 1; } while (step != 30000000);
    printf("%.0f\n", turns);
}
