void main(void) {
    string s;
    s = "Hello";
    write(s);
}
