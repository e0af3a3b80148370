/* Finds the monthly payments of loans by bisection, and counts those below 1,500. */
#include <stdio.h>

static double months, tries;

static double owing(double debt, double rate, double payment) {
    for (double month = 0; months > month; month += 1) debt = debt + debt * rate / 1200 - payment;
    tries += 1;
    return debt;
}

static double instalment(double debt, double rate, double high) {
    double low = 0;
    while (high - low > 1.0 / 100) {
        double mid = (low + high) / 2;
        if (owing(debt, rate, mid) > 0) low = mid; else high = mid;
    }
    return high;
}

int main(void) {
    double affordable = 0;
    for (months = 12; months <= 360; months += 12)
        for (double amount = 20000; amount <= 300000; amount += 20000)
            for (double percent = 1; percent <= 8; percent += 0.5)
                if (1500 > instalment(amount, percent, amount)) affordable += 1;
    printf("%.0f\n%.0f\n", affordable, tries);
}
