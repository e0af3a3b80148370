void main(void) {
    if (1 || 0) write(1);
}
