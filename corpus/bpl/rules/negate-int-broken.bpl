void main(void) {
    write(-"5");
}
