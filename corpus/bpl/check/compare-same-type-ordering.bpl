void main(void) {
    if ("a" < 2) write(1);
}
