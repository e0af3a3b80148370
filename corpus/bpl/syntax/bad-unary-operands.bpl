void main(void) {
    int x;
    write(*&x);
    write(*-x);
    write(+x);
}
