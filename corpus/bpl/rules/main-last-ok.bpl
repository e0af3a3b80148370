int count;
void main(void) {
    write("hello");
}
