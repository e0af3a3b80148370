void main(void) {
    int **p;
}
