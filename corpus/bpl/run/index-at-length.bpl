int say(int n) { write(n); return n; }

void main(void) {
    int a[3];
    a[2] = say(1);
    a[3] =
        say(2);
}
