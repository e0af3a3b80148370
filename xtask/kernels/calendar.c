#include <stdio.h>

struct date { int day, month, year, weekday; };

static int measure(int month, int year) {
    if (month == 2) return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static void tomorrow(struct date *d) {
    int length = measure(d->month, d->year);
    d->weekday = (d->weekday + 1) % 7;
    if (++d->day > length) {
        d->day = 1;
        if (++d->month > 12) { d->month = 1; d->year++; }
    }
}

static void walk(int last_year, int *fridays, int *extra) {
    for (struct date d = {1, 1, 1, 1}; d.year <= last_year; tomorrow(&d)) {
        if (d.day == 13 && d.weekday == 5) ++*fridays;
        if (d.day == 29 && d.month == 2) ++*extra;
    }
}

int main(void) {
    int unlucky = 0, leap_days = 0;
    walk(150000, &unlucky, &leap_days);
    printf("%d Fridays, %d leap days\n", unlucky, leap_days);
}
