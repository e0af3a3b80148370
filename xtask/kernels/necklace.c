#include <stdio.h>
#include <string.h>

static long smaller, same;
static char last[32];

static char *join(char *to, const char *a, const char *b) {
    strcpy(stpcpy(to, a), b);
    return to;
}

static void back(const char *front, const char *rest, long left) {
    if (left == 0) {
        char whole[32], turned[32];
        int order = strcmp(join(whole, front, rest), join(turned, rest, front));
        if (order == 0) same++;
        else if (order < 0) {
            smaller++;
            if (strcmp(last, whole) <= 0) strcpy(last, whole);
        }
    } else {
        char more[32];
        back(front, join(more, rest, "r"), left - 1);
        back(front, join(more, rest, "g"), left - 1);
        back(front, join(more, rest, "b"), left - 1);
    }
}

static void start(const char *front, long left, long other) {
    if (left == 0) back(front, "", other);
    else {
        char more[32];
        start(join(more, front, "r"), left - 1, other);
        start(join(more, front, "g"), left - 1, other);
        start(join(more, front, "b"), left - 1, other);
    }
}

int main(void) {
    for (long cut = 4; cut <= 7; cut++) start("", cut, cut);
    printf("%ld smaller, %ld the same, last %s\n", smaller, same, last);
}
