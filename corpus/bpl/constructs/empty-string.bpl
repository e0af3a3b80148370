void main(void) {
    write(1);
    write("");
    write(2);
}
