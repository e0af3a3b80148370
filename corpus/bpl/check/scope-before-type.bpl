void main(void) {
    write(-"x");
    write(other);
}
