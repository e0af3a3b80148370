void main(void) {
    if (!0) write(1);
}
