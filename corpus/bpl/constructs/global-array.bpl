int g[2];
void main(void) {
    g[0] = 5; g[1] = 6;
    write(g[0]); write(g[1]);
}
