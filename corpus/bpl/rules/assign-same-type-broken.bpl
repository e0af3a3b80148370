void main(void) {
    int count;
    count = "three";
    write(count);
}
