void main(void) {
    int max; int min;
    max = 2147483647;
    min = max + 1;
    write(min); write(min - 1); write(-min); write(max * 2); write(65536 * 65536);
    write(max + 1 < max); write(max > -2);
}
