void down(int n, int above[]) {
    int own[2];
    own[1] = 0;
    own[0] = n;
    if (n > 0) down(n - 1, own);
    above[1] = own[0] + own[1];
    write(above[1]);
}

void main(void) {
    int top[2];
    down(3, top);
}
