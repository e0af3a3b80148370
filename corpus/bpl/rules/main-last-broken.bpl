void main(void) {
    write("hello");
}
int count;
