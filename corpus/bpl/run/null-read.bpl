void main(void) {
    string *p;
    write("before");
    *p;
}
